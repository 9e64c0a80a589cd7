package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/labelmerge/labelmerge/templates"
)

// Registering a completion fails only for a flag that does not exist, which the tests would show.

func completeWords(command *cobra.Command, flag string, words ...string) {
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func completeStocks(command *cobra.Command) {
	_ = command.RegisterFlagCompletionFunc("stock", stockNames)
}

// stockNames offers names without their spaces, which need no quoting, unless the user has typed one.
func stockNames(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	typed = strings.NewReplacer(`\`, "", `"`, "", "'", "").Replace(typed)
	var names []cobra.Completion
	for _, product := range templates.SearchStocks() {
		for _, spelling := range []string{strings.ReplaceAll(product.Name, " ", ""), product.Name, product.Part} {
			if len(spelling) >= len(typed) && strings.EqualFold(spelling[:len(typed)], typed) {
				names = append(names, cobra.CompletionWithDesc(typed+spelling[len(typed):], product.Size))
				break
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// completeTemplates offers starters for the first argument, and leaves files to the shell.
func completeTemplates(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	if files, _ := filepath.Glob(typed + "*"); len(args) == 0 && typed != "" {
		for _, starter := range templates.Starters() {
			if strings.HasPrefix(starter, typed) {
				names = append(names, starter)
			}
		}
		if names != nil {
			names = append(names, files...) // a shell adds none of its own once it is offered anything
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
