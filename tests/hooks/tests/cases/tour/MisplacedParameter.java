// features: tour
// source: 17
record MisplacedParameter(!int n) { } //~ error only a method or a constructor
