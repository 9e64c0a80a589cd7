package typeset

import (
	"unsafe"

	shaping "github.com/go-text/typesetting/language"
	"golang.org/x/text/language"

	"github.com/labelmerge/labelmerge/layout/internal/fonts"
)

// maxLearned bounds the bytes of one setter's style caches. Past it they take no more letters, and the next label starts afresh.
const maxLearned = 2 << 20

// A typeface is a family as it is used for one language, which chooses among fallbacks and forms of letters.
type typeface struct {
	family   *fonts.Family
	language language.Tag
}

type styleCacheKey struct {
	typeface
	style fonts.Style
}

// A styleCache holds what a setter has learned about the characters in one style of a typeface.
type styleCache struct {
	primary   *face
	language  shaping.Language
	region    string
	alphabets []*alphabet
	// known is indexed by the low bits of a character, and keeps the last one seen. It
	// is made only when a line cannot be set from the alphabets.
	known *[2048]knownCharacter
}

type knownCharacter struct {
	traits
	// face is the font of the character when it has no marks, or nil until that is needed.
	face *face
}

// loadFace readies the box's own font in a style, for primary to return.
func (s *Setter) loadFace(style fonts.Style) error {
	if wanted := (typeface{s.box.Family, s.box.Language}); s.recent.typeface != wanted {
		s.recent.typeface, s.recent.styleCaches = wanted, [4]*styleCache{}
	}
	if s.recent.styleCaches[style] != nil {
		return nil
	}
	key := styleCacheKey{s.recent.typeface, style}
	if s.styleCaches[key] == nil {
		f, err := key.family.Font(style)
		if err != nil {
			return err
		}
		r := &styleCache{primary: s.faceOf(f), region: fonts.HanRegion(key.language)}
		if !key.language.IsRoot() {
			r.language = shaping.NewLanguage(key.language.String())
		}
		s.styleCaches[key] = r
		s.learned += unsafe.Sizeof(*r)
	}
	s.recent.styleCaches[style] = s.styleCaches[key]
	return nil
}

func (s *Setter) primary(style fonts.Style) *face { return s.recent.styleCaches[style].primary }

func (s *Setter) clearStyleCaches() {
	clear(s.styleCaches)
	s.recent.styleCaches, s.learned = [4]*styleCache{}, 0
}

func (s *Setter) alphabetOf(r *styleCache, f *face, script shaping.Script) *alphabet {
	for _, a := range r.alphabets {
		if a.face == f && a.script == script {
			return a
		}
	}
	a := &alphabet{segment: segment{face: f, script: script, language: r.language}, rules: f.Rules(script)}
	a.entry.next = a
	r.alphabets = append(r.alphabets, a)
	s.learned += unsafe.Sizeof(*a)
	return a
}

// lookUp returns what is known of a character, which is valid until the next is looked up.
func (s *Setter) lookUp(r *styleCache, character rune) *knownCharacter {
	if r.known == nil {
		r.known = new([2048]knownCharacter)
		s.learned += unsafe.Sizeof(*r.known)
	}
	known := &r.known[uint(character)%uint(len(r.known))]
	if known.character != character || character == 0 {
		*known = knownCharacter{traits: traitsOf(character)}
	}
	return known
}
