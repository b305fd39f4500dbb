// features: params,complex
class NoMethod {
    complex swapped = complex(im: 1, 2); //~ error cannot be named `im`
}
