package output

import (
	"os"

	"golang.org/x/sys/unix"
)

// exchange swaps two files' names. Not every file system can do that in one step.
func exchange(a, b string) error {
	if unix.Renameat2(unix.AT_FDCWD, a, unix.AT_FDCWD, b, unix.RENAME_EXCHANGE) == nil {
		return nil
	}
	return exchangeInSteps(a, b)
}

// startWriting has the system start on what a file holds so far, and does not wait for it. A failure is left for Sync to report.
func startWriting(file *os.File) {
	_ = unix.SyncFileRange(int(file.Fd()), 0, 0, unix.SYNC_FILE_RANGE_WRITE)
}
