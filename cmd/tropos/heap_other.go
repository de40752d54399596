//go:build !linux

package main

func useHugePages() (leftGarbage bool) { return false }
