// Package atomicfile writes files that are never seen in part, even after a crash or on a full disk.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const prefix, suffix = ".tropos-", ".tmp"

// Draft returns a new name in a folder, so that two writers never share a file.
func Draft(folder string) string { return filepath.Join(folder, prefix+rand.Text()[:12]+suffix) }

// Sweep removes the drafts that killed writers have left in a folder, if they are at least so old.
func Sweep(folder string, age time.Duration) {
	entries, _ := os.ReadDir(folder) // a draft that stays does no harm
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), prefix) && strings.HasSuffix(e.Name(), suffix) {
			if info, err := e.Info(); err == nil && (age == 0 || time.Since(info.ModTime()) > age) {
				_ = os.Remove(filepath.Join(folder, e.Name()))
			}
		}
	}
}

// Write replaces the file at path by the parts, or leaves it as it was.
func Write(path string, parts ...[]byte) error {
	return Replace(path, Draft(filepath.Dir(path)), true, parts...)
}

// Replace is Write by way of a given draft. Unless it is durable, a power cut may leave the file empty.
func Replace(path, draft string, durable bool, parts ...[]byte) error {
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Failure(path, err)
	}
	for _, part := range parts {
		if err == nil {
			_, err = file.Write(part)
		}
	}
	if err == nil && durable {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // the first failure is the one to report
		return Failure(path, err)
	}
	return nil
}

// Failure says that path could not be written, without the name of a draft.
func Failure(path string, err error) error {
	if place, ok := errors.AsType[*fs.PathError](err); ok {
		err = place.Err
	} else if link, ok := errors.AsType[*os.LinkError](err); ok {
		err = link.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
