package pluckbox.config.internal.board;

import java.util.List;

/** The catalog for this module's tests: the chips of version 1, and one more of each kind. */
public final class TestChips implements ChipCatalog {
    @Override
    public List<AdcChip> adcs() {
        return List.of(
                new AdcChip("MCP3008", true, 0, 1, 8),
                new AdcChip("ADS1115", false, 0x48, 0x4B, 4),
                new AdcChip("WIDE12", false, 0x34, 0x35, 12));
    }

    @Override
    public List<DisplayChip> displays() {
        return List.of(
                new DisplayChip("SSD1306", 0x3C, 0x3D, List.of(32, 64)),
                new DisplayChip("TALL96", 0x34, 0x34, List.of(96)));
    }
}
