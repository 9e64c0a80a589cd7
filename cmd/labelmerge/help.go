package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/labelmerge/labelmerge/templates"
)

// headingKey is the annotation that holds a flag's heading.
const headingKey = "heading"

var exitMeanings = [...]string{
	exitOK:        "every selected record was printed",
	exitFailed:    "failed: nothing was written, and an earlier file is untouched",
	exitUsage:     "wrong usage",
	exitSkipped:   "written, but --on-error skip left records out",
	exitNoRecords: "no records to print: nothing was written",
}

type flagGroup struct {
	heading string
	flags   []*pflag.Flag
}

func flagGroups(command *cobra.Command) (groups []flagGroup) {
	command.Flags().VisitAll(func(f *pflag.Flag) {
		heading := "Flags"
		if own := f.Annotations[headingKey]; own != nil {
			heading = own[0]
		} else if len(groups) > 0 {
			heading = groups[len(groups)-1].heading
		}
		if len(groups) == 0 || groups[len(groups)-1].heading != heading {
			groups = append(groups, flagGroup{heading: heading})
		}
		if !f.Hidden {
			groups[len(groups)-1].flags = append(groups[len(groups)-1].flags, f)
		}
	})
	return groups
}

// describeFlag returns a flag as it is typed, and what it does.
func describeFlag(f *pflag.Flag) (spelling, usage string) {
	value, usage := pflag.UnquoteUsage(f)
	if spelling = "    --" + f.Name; f.Shorthand != "" {
		spelling = "-" + f.Shorthand + ", --" + f.Name
	}
	if f.Value.Type() == "string" && f.DefValue != "" {
		usage += " (default " + f.DefValue + ")"
	}
	return strings.TrimRight(spelling+" "+value, " "), strings.TrimPrefix(usage, value+": ")
}

func showHelp(command *cobra.Command, _ []string) {
	var help strings.Builder
	fmt.Fprintf(&help, "%s.\n", command.Short)
	if command.Long != "" {
		fmt.Fprintf(&help, "%s\n", command.Long)
	}
	fmt.Fprintf(&help, "\nUsage:\n  %s\n", command.UseLine())
	if command.Example != "" {
		fmt.Fprintf(&help, "\nExamples:\n  %s\n", strings.ReplaceAll(command.Example, "\n", "\n  "))
	}
	if command.HasAvailableSubCommands() {
		help.WriteString("\nCommands:\n")
	}
	for _, sub := range command.Commands() {
		if sub.IsAvailableCommand() {
			fmt.Fprintf(&help, "  %-11s %s\n", sub.Name(), sub.Short)
		}
	}
	for _, group := range flagGroups(command) {
		fmt.Fprintf(&help, "\n%s:\n", group.heading)
		for _, f := range group.flags {
			spelling, usage := describeFlag(f)
			fmt.Fprintf(&help, "  %-26s %s\n", spelling, usage)
		}
	}
	if !command.HasParent() {
		help.WriteString("\nExit status:\n")
		for status, meaning := range exitMeanings {
			fmt.Fprintf(&help, "  %d  %s\n", status, meaning)
		}
	}
	fmt.Fprint(command.OutOrStdout(), help.String())
}

func starterNames() string { return strings.Join(templates.Starters(), ", ") }
