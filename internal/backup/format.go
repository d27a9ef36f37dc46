package backup

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"time"

	"evenroute/internal/problem"
)

// A backup is one gzip stream, whose checksum and length cover all of it. It holds the signature,
// the manifest as a line of JSON, and then each table's rows in the text format of COPY.
const (
	signature     = "evenroute backup %d\n"
	formatVersion = 1
	// endOfTable cannot be a row, since COPY doubles each backslash in a value.
	endOfTable = "\\.\n"
	// bufferSize also bounds the manifest's line, but not a row's.
	bufferSize = 1 << 20
)

var errNotBackup = problem.Invalidf("this is not a backup of Evenroute")

type manifest struct {
	// Schema is the number of the newest migration that the data has been through.
	Schema    int64            `json:"schema"`
	Taken     time.Time        `json:"taken"`
	Tables    []table          `json:"tables"`
	Sequences map[string]int64 `json:"sequences"`
}

// encoder takes the rows of the manifest's tables, in their order.
type encoder struct{ *gzip.Writer }

func newEncoder(w io.Writer, m manifest) (encoder, error) {
	zipper, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
	if err != nil {
		return encoder{}, err
	}
	if _, err := fmt.Fprintf(zipper, signature, formatVersion); err != nil {
		return encoder{}, err
	}
	return encoder{zipper}, json.NewEncoder(zipper).Encode(m)
}

func (e encoder) endTable() error {
	_, err := io.WriteString(e, endOfTable)
	return err
}

// decoder gives the rows of the manifest's tables, in their order.
type decoder struct {
	manifest
	in *bufio.Reader
}

// readSignature returns the format's version, and the text that follows it.
func readSignature(r io.Reader) (version int, rest *bufio.Reader, err error) {
	unzipper, err := gzip.NewReader(r)
	if err == nil {
		rest = bufio.NewReaderSize(unzipper, bufferSize)
		_, err = fmt.Fscanf(rest, signature, &version)
	}
	if err != nil && !isFileError(err) {
		err = errNotBackup
	}
	return version, rest, err
}

func newDecoder(r io.Reader) (*decoder, error) {
	version, in, err := readSignature(r)
	if err != nil {
		return nil, err
	}
	if version != formatVersion {
		return nil, problem.Invalidf("the backup has format %d, and this program reads %d: use a newer Evenroute", version, formatVersion)
	}
	line, err := in.ReadSlice('\n')
	if err != nil {
		return nil, damaged(err)
	}
	d := &decoder{in: in}
	if err := json.Unmarshal(line, &d.manifest); err != nil {
		return nil, damaged(err)
	}
	return d, nil
}

// nextTable must be read to its end before it is called again.
func (d *decoder) nextTable() io.Reader { return &rowReader{in: d.in} }

// finish follows the last table. Only now is the checksum known to hold.
func (d *decoder) finish() error {
	switch _, err := d.in.ReadByte(); {
	case errors.Is(err, io.EOF):
		return nil
	case err == nil:
		return damaged(errors.New("data follows its last table"))
	default:
		return damaged(err)
	}
}

// rowReader reads lines up to the end of a table.
type rowReader struct {
	in      *bufio.Reader
	pending []byte
	midLine bool // the last piece was cut off by the buffer's size
	ended   bool
}

func (r *rowReader) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if r.ended {
			return n, io.EOF
		}
		if len(r.pending) == 0 {
			piece, err := r.in.ReadSlice('\n')
			if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
				return n, damaged(err)
			}
			if r.ended = !r.midLine && string(piece) == endOfTable; r.ended {
				continue
			}
			r.pending, r.midLine = piece, err != nil
		}
		copied := copy(p[n:], r.pending)
		n, r.pending = n+copied, r.pending[copied:]
	}
	return n, nil
}

// damaged words an error that came of decoding a backup.
func damaged(err error) error {
	switch {
	case isFileError(err):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return problem.Invalidf("the backup is cut short")
	default:
		return problem.Invalidf("the backup is damaged: %v", err)
	}
}

func isFileError(err error) bool {
	_, is := errors.AsType[*fs.PathError](err)
	return is
}
