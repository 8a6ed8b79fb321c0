package pluckbox.hal.internal.chip;

import java.util.List;

/**
 * The facts about one kind of I2C display that a board file is checked against.
 *
 * @param partNumber as printed on the controller; a board file gives it in any letter case
 * @param firstAddress the lowest I2C address, which is also the default
 * @param heights the heights in pixels that it comes in, each a multiple of 8 and at least 32; the greatest is the default
 */
public record DisplaySpec(String partNumber, int firstAddress, int lastAddress, List<Integer> heights) {}
