package display

// A Picture is an image file that has been checked and measured.
type Picture struct {
	// Key is ASCII letters and digits drawn from the file's content, so that equal files are stored once.
	Key string
	// Width and Height give its proportions and natural size, in points, the right way up.
	Width, Height float64
}
