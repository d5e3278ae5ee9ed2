export function isKnownDifference(trial, state, profile) {
  return false;
}
