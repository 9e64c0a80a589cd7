package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

// The comparison gives labelmerge the workbook and the baseline the CSV file, which is fair only if they agree.
func TestBothFormatsHoldTheSameRecords(t *testing.T) {
	const count = 200
	var text, workbook bytes.Buffer
	if err := errors.Join(writeCSV(&text, table(count, westernAddress)), writeWorkbook(&workbook, table(count, westernAddress))); err != nil {
		t.Fatal(err)
	}
	want, err := csv.NewReader(&text).ReadAll()
	if err != nil || len(want) != count+1 {
		t.Fatalf("the CSV file has %d rows, want %d; error: %v", len(want), count+1, err)
	}
	book, err := excelize.OpenReader(&workbook)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	got, err := book.GetRows("Sheet1")
	if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the workbook holds %q, want %q; error: %v", got, want, err)
	}
}

func TestKanjiSpanTheFirstLevel(t *testing.T) {
	kanji := everydayKanji()
	if first, last := kanji[0], kanji[len(kanji)-1]; first != "亜" || last != "腕" {
		t.Errorf("the kanji run from %s to %s, want 亜 to 腕", first, last)
	}
}
