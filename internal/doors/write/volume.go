package write

import "github.com/tropos/tropos"

// MixedVolume writes the answers of [tropos.MixedVolume].
var MixedVolume = Writers[tropos.MixedVolumeAnswer]{
	summary: mixedVolumeSummary,
	text:    func(*printer, *tropos.MixedVolumeAnswer) {}, latex: (*tex).mixedVolume, script: (*script).mixedVolume,
}

func mixedVolumeSummary(a *tropos.MixedVolumeAnswer) string {
	if !a.Complete {
		return "the mixed volume is not known"
	}
	return "the mixed volume is " + a.MixedVolume.String()
}

func (t *tex) mixedVolume(a *tropos.MixedVolumeAnswer) {
	if a.Complete {
		t.line("The mixed volume of the Newton polytopes in $%s$ is $%v$.", t.coordinates(a.Unknowns), a.MixedVolume)
	}
}

func (s *script) mixedVolume(a *tropos.MixedVolumeAnswer) {
	if s.begin(a.Answer); a.Complete {
		s.integer("mixed volume", a.MixedVolume)
	}
}
