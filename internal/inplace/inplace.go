// Package inplace adds elements to slices, for their fields to be filled in where they lie.
//
// Go builds a large struct on the stack and then copies it, and a processor stalls when it reads
// in one piece what it has just written in several. That shows in the loops over every label and line.
package inplace

// Add appends a zero element and returns it.
func Add[T any](list *[]T) *T {
	*list = append(*list, make([]T, 1)...)
	return &(*list)[len(*list)-1]
}
