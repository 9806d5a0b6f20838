package banded

// These loops take eight elements at a turn. Go compiles each turn of a loop to a jump through a table in WebAssembly,
// which costs several multiplications, and gonum's loops take one element there. The slices are of one length.

const stride = 8

type block = *[stride]float64

// dot returns the sum of a times b.
func dot(a, b []float64) (sum float64) {
	i := 0
	for ; i+stride <= len(a); i += stride {
		x, y := block(a[i:i+stride]), block(b[i:i+stride])
		sum += (x[0]*y[0] + x[1]*y[1] + x[2]*y[2] + x[3]*y[3]) + (x[4]*y[4] + x[5]*y[5] + x[6]*y[6] + x[7]*y[7])
	}
	for ; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// addScaled adds c times a to dst.
func addScaled(dst []float64, c float64, a []float64) {
	i := 0
	for ; i+stride <= len(a); i += stride {
		d, x := block(dst[i:i+stride]), block(a[i:i+stride])
		d[0], d[1], d[2], d[3] = d[0]+c*x[0], d[1]+c*x[1], d[2]+c*x[2], d[3]+c*x[3]
		d[4], d[5], d[6], d[7] = d[4]+c*x[4], d[5]+c*x[5], d[6]+c*x[6], d[7]+c*x[7]
	}
	for ; i < len(a); i++ {
		dst[i] += c * a[i]
	}
}

// addProducts adds c times a times b to dst.
func addProducts(dst []float64, c float64, a, b []float64) {
	i := 0
	for ; i+stride <= len(a); i += stride {
		d, x, y := block(dst[i:i+stride]), block(a[i:i+stride]), block(b[i:i+stride])
		d[0], d[1], d[2], d[3] = d[0]+c*x[0]*y[0], d[1]+c*x[1]*y[1], d[2]+c*x[2]*y[2], d[3]+c*x[3]*y[3]
		d[4], d[5], d[6], d[7] = d[4]+c*x[4]*y[4], d[5]+c*x[5]*y[5], d[6]+c*x[6]*y[6], d[7]+c*x[7]*y[7]
	}
	for ; i < len(a); i++ {
		dst[i] += c * a[i] * b[i]
	}
}
