package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/merge"
)

// runAndPrint hands the finished files to lp. With no -o they are kept only if that fails.
func (r *run) runAndPrint(ctx context.Context) (merge.Report, error) {
	if r.job.Writer != nil || hasExtension(r.job.Output, ".png") {
		return merge.Report{}, usagef("--printer needs a PDF file; leave out -o, or give it a name that ends in .pdf")
	}
	lp, err := exec.LookPath("lp")
	if err != nil {
		return merge.Report{}, errors.New("--printer needs the lp command, which is not on the PATH; install the CUPS client, or print the PDF from a viewer")
	}
	_, namedInTemplate := r.fromTemplate["output"]
	temporary := !namedInTemplate && !r.command.Flags().Changed("output")
	if temporary {
		folder, err := os.MkdirTemp("", "labelmerge-")
		if err != nil {
			return merge.Report{}, fmt.Errorf("%w; name a file with -o", err)
		}
		defer os.Remove(folder)
		r.job.Output = filepath.Join(folder, "labels.pdf")
	}
	report, err := merge.Run(ctx, r.job)
	if err != nil {
		return report, err
	}

	// CUPS shrinks a page to the printable area unless it is told not to.
	args := []string{"-d", r.printer, "-o", "print-scaling=none", "-o", "fit-to-page=false", "--"}
	for _, file := range report.Files {
		path, _ := filepath.Abs(file.Path)
		args = append(args, path)
	}
	command := exec.CommandContext(ctx, lp, args...)
	command.WaitDelay = time.Second
	if said, err := command.CombinedOutput(); err != nil {
		return report, fmt.Errorf("lp failed (%w): %s; the labels are in %s, so print that file once the printer is ready",
			err, strings.TrimSpace(string(said)), describeFiles(report.Files))
	}
	if temporary {
		for _, file := range report.Files {
			_ = os.Remove(file.Path)
		}
		report.Files = nil
	}
	return report, nil
}
