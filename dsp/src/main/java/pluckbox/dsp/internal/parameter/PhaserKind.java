package pluckbox.dsp.internal.parameter;

/** The choices of the parameter {@code phaser.kind}, in order. */
public enum PhaserKind {
    CLASSIC,
    OCTAVES,
    BARK
}
