package templates

import (
	"math"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/templates/internal/catalog"
)

// A Product is an entry in the stock catalogue.
type Product struct {
	// Name is the brand and the part number, as [FindStock] and a template's stock take it.
	Name        string `json:"name"`
	Brand       string `json:"brand"`
	Part        string `json:"part"`
	Description string `json:"description"`
	// Kind is "sheet", "roll", "envelope" or "page".
	Kind string `json:"kind"`
	// Shape is "rectangle", "round", "oval" or "cd".
	Shape string `json:"shape"`
	// Size is that of one label, in its maker's unit: "2.625 x 1 in".
	Size string `json:"size"`
	// Page is a paper's name, such as "A4", or else its size.
	Page           string  `json:"page"`
	LabelsPerSheet int     `json:"labels_per_sheet"`
	WidthMM        float64 `json:"width_mm"`
	HeightMM       float64 `json:"height_mm"`
	PageWidthMM    float64 `json:"page_width_mm"`
	PageHeightMM   float64 `json:"page_height_mm"`
}

// FindStock returns the figures of a product in the catalogue. Case, spaces and punctuation do not matter,
// and the brand may be left out. The error for an unknown or ambiguous name lists candidates.
func FindStock(name string) (layout.Stock, error) {
	product, err := catalog.Find(name)
	if err != nil {
		return layout.Stock{}, err
	}
	return product.Stock(), nil
}

// SearchStocks returns the products that match all the words, the best first, or every product if there
// are no words. A word is part of a name or description, a paper size, a shape, a label's size
// ("63.5x38.1mm", "4x2in") or a number of labels on a sheet. The result is never nil.
func SearchStocks(words ...string) []Product {
	found := catalog.Search(words)
	products := make([]Product, len(found))
	for i, p := range found {
		mm := func(length float64) float64 { return math.Round(length*p.PointsPerUnit()/72*2540) / 100 }
		products[i] = Product{
			Name: p.Name(), Brand: p.Brand, Part: p.Part, Description: p.Description, Kind: p.Kind, Shape: p.Shape,
			Size: p.Size(), Page: p.Page(), LabelsPerSheet: p.Labels(),
			WidthMM: mm(p.Width), HeightMM: mm(p.Height), PageWidthMM: mm(p.PageWidth), PageHeightMM: mm(p.PageHeight),
		}
	}
	return products
}
