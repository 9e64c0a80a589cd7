//go:build !linux

package output

import "os"

func exchange(a, b string) error { return exchangeInSteps(a, b) }

func startWriting(*os.File) {}
