// Package browser holds the tests that drive the workbench in Chromium. They stand apart because their library takes
// long to compile.
package browser
