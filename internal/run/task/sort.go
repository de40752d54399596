package task

import "slices"

// Sort is slices.SortFunc on the free cores. No two entries may compare as equal, or their order depends on the cores.
func Sort[T any](t *Task, entries []T, compare func(a, b T) int) {
	sortInParts(t, t.threads, entries, compare)
}

func sortInParts[T any](t *Task, parts int, entries []T, compare func(a, b T) int) {
	const sampled = 31
	if parts < 2 || len(entries) < 16*sampled || t.spare.Load() <= 0 {
		slices.SortFunc(entries, compare)
		return
	}
	var sample [sampled]T
	for i := range sample {
		sample[i] = entries[i*len(entries)/sampled]
	}
	slices.SortFunc(sample[:], compare)
	less := 0
	for i, e := range entries {
		if compare(e, sample[sampled/2]) < 0 {
			entries[i], entries[less] = entries[less], e
			less++
		}
	}
	halves := [][]T{entries[:less], entries[less:]}
	t.Parallel(2, func(i int) { sortInParts(t, (parts+i)/2, halves[i], compare) })
}
