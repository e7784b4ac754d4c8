export const ROUNDING_MODES = ["nearest-even", "nearest-away", "up", "down", "toward-zero"] as const;

export type RoundingMode = (typeof ROUNDING_MODES)[number];
