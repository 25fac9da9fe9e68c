def rate = 2
method inEuros(amount) { amount * rate }
// note lookup rate: No edge leads from this module to the one that imports it, so the other `rate`
//   is out of reach.
