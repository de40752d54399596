package main

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// collapse is MADV_COLLAPSE, of Linux 6.1: it makes a huge page of small ones that are in use.
	collapse = 25
)

// useHugePages asks for huge pages under the heap so far, and under the part that is used next. Faulting in small ones
// takes up to a fifth of a short run, and the cores queue for it.
func useHugePages() (leftGarbage bool) {
	// Go maps the heap only as it grows, which would forget the advice.
	const size, margin = 192 << 20, 2 * hugePage
	start := uintptr(unsafe.Pointer(&make([]byte, size)[0])) &^ (hugePage - 1)
	advise(start-margin, size+2*margin, syscall.MADV_HUGEPAGE)
	for page := start - margin; page <= start; page += hugePage {
		advise(page, hugePage, collapse)
	}
	return true
}

// advise changes no contents, and may fail without harm.
func advise(address, length, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, address, length, advice)
}
