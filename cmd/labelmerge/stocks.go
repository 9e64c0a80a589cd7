package main

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/labelmerge/labelmerge/templates"
)

func newStocksCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "stocks [WORDS...] [flags]",
		Short: "Search the catalogue of label stock",
		Long:  "A word is part of a name, a paper size, a shape, a label's size, or the number of labels on a sheet.",
		Example: `labelmerge stocks avery 5160
labelmerge stocks 63.5x38.1mm
labelmerge stocks a4 round 24`,
		ValidArgsFunction: stockNames,
		RunE: func(_ *cobra.Command, words []string) error {
			products := templates.SearchStocks(words...)
			if asJSON {
				return outputJSON(products)
			}
			if len(products) == 0 {
				say("No stock matches %q. Try fewer words or the label's size, or describe the sheet in a [stock] table.", strings.Join(words, " "))
				return exitFailed
			}
			rows := [][]string{{"NAME", "LABEL", "SHAPE", "A SHEET", "PAGE", "DESCRIPTION"}}
			for _, p := range products {
				rows = append(rows, []string{p.Name, p.Size, p.Shape, strconv.Itoa(p.LabelsPerSheet), p.Page, p.Description})
			}
			return output(aligned(rows))
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print a JSON array")
	return command
}
