package pluckbox.hal.internal.decode;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** Converts a file's first sound stream to a temporary WAV file with the ffmpeg program. */
final class Ffmpeg {
    private static final int MAX_MESSAGE_BYTES = 4_096;

    /** Containers of sound only: playlists and scripts, which would make ffmpeg open other files, are left out. */
    private static final String FORMATS = "wav,w64,aiff,flac,mp3,aac,ogg,mov,caf,matroska,asf,wv,ape,au,amr,ac3,avi";

    private Ffmpeg() {}

    /** {@code reason} says why the file needs ffmpeg. */
    static AudioFile decode(String program, Path input, String reason) throws IOException {
        Path wav = PcmFile.create();
        try {
            List<String> command = new ArrayList<>(List.of(program, "-nostdin", "-v", "error", "-xerror", "-y"));
            command.addAll(List.of("-protocol_whitelist", "file", "-format_whitelist", FORMATS));
            command.addAll(List.of("-i", "file:" + input.toAbsolutePath(), "-map", "0:a:0", "-c:a", "pcm_f32le"));
            command.addAll(List.of("-fs", String.valueOf(AudioFile.MAX_BYTES), "-f", "wav", "file:" + wav));
            run(command, reason, wav);
            if (Files.size(wav) >= AudioFile.MAX_BYTES) {
                throw PcmFile.tooLong();
            }
            return AudioFile.open(wav);
        } finally {
            Files.deleteIfExists(wav);
        }
    }

    private static void run(List<String> command, String reason, Path wav) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UnusableInputException(
                    reason
                            + ", and ffmpeg is not installed; install it (sudo apt install ffmpeg), or export the sound as WAV");
        }
        try (InputStream messages = process.getInputStream()) {
            String text = new String(messages.readNBytes(MAX_MESSAGE_BYTES), StandardCharsets.UTF_8);
            messages.transferTo(OutputStream.nullOutputStream());
            if (text.contains("No space left")) {
                throw new TemporaryFileException(wav, "No space left on device");
            }
            if (process.waitFor() != 0) {
                throw new UnusableInputException(
                        reason + ", and ffmpeg cannot read it either; copy or export the sound again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("ffmpeg was interrupted");
        } finally {
            process.destroy();
        }
    }
}
