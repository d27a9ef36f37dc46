package importer

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// frameRows is how many rows are looked at to find where a matrix starts.
const frameRows = 40

// frame says where a table keeps a matrix's labels and cells.
type frame struct {
	// header is the row of column labels, if its number is not 0.
	header row
	// labels are the header's, and firstLabel the column of the first.
	labels     []string
	firstLabel int
	// firstRow is the number of the first row of cells, and firstCell their first column.
	firstRow, firstCell int
	// rowLabels means that the column before firstCell holds labels.
	rowLabels bool
	// certain means that the table cannot well be anything but a matrix.
	certain bool
}

// start is the column of the first cell that is not empty.
func (r row) start() int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
}

// filled is the part of a row from its first to its last cell that is not empty.
func (r row) filled() []string { return r.cells[r.start():r.width()] }

func allLegs(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isLeg(cell) })
}

// isNote reports whether a row is a lone piece of text, such as a title.
func (r row) isNote() bool { return len(r.filled()) == 1 && !isLeg(r.filled()[0]) }

func (s *source) findFrame(rows table) (*frame, error) {
	var head []row
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		// A row this wide is past the limit, whatever it turns out to be.
		if cells := r.filled(); len(cells) > problem.MaxMatrixLocations+1 {
			n := len(cells)
			if !isLength(cells[0]) {
				n--
			}
			return nil, s.wrap(r.number, checkMatrixSize(n))
		}
		if head = append(head, row{number: r.number, cells: slices.Clone(r.cells)}); len(head) == frameRows {
			break
		}
	}
	if len(head) == 0 {
		return nil, s.errorf(wholeFile, "the file is empty")
	}
	for i, r := range head[:len(head)-1] {
		f, err := labelledFrame(head[i:])
		if err != nil {
			return nil, s.wrap(r.number, err)
		}
		if f != nil {
			return f, nil
		}
		if cells := r.filled(); len(cells) > 1 && allLegs(cells) {
			break
		}
	}
	first := slices.IndexFunc(head, func(r row) bool { return !r.isNote() && allLegs(r.filled()[1:]) })
	if first < 0 {
		return nil, s.errorf(head[0].number, "this is not a matrix such as \"from,depot,s1\" over \"depot,0,5\": no row of numbers follows %.40q",
			strings.Join(head[0].cells, ","))
	}
	return looseFrame(head, first), nil
}

// labelledFrame returns a frame if head[0] is a header that lists the label of the row below.
func labelledFrame(head []row) (*frame, error) {
	header, below := head[0], head[1]
	column := below.start()
	corner, label := header.cell(column), problem.FoldLabel(below.cells[column])
	if isLength(corner) || header.width() <= column || header.width() < below.width()-1 && len(header.filled()) < 3 {
		return nil, nil
	}
	f := &frame{header: header, firstLabel: column + 1, firstRow: below.number, firstCell: column + 1, rowLabels: true, certain: true}
	f.labels = header.cells[column+1 : header.width()]
	if !slices.ContainsFunc(f.labels, func(cell string) bool { return problem.FoldLabel(cell) == label }) {
		// R leaves out the corner.
		if problem.FoldLabel(corner) != label || isLeg(corner) || len(f.labels) == 0 {
			return nil, nil
		}
		f.firstLabel, f.labels = column, header.cells[column:header.width()]
	}
	if !meansNoLeg(corner) || !allLegs(f.labels) {
		return f, nil
	}
	// Numbers beside an empty corner are labels, or the first row of a matrix whose diagonal is empty.
	if !onDiagonal(head, column, meansNoLeg) || countsUp(f.labels) {
		return f, nil
	}
	if whole := wholeNumbers(f.labels); len(slices.Compact(slices.Sorted(slices.Values(whole)))) < len(f.labels) {
		return nil, nil
	}
	for i, r := range head[1:min(len(head), 1+len(f.labels))] {
		if r.cell(column) != f.labels[i] {
			return nil, nil
		}
	}
	return nil, errors.New(`the numbers in the first row could be ids or legs: write "id" in the corner if they are ids, and else 0`)
}

// looseFrame returns the frame of a matrix that has labels on at most one side, or
// on two that disagree. Its first row of numbers is head[first].
func looseFrame(head []row, first int) *frame {
	body := head[first:]
	column := body[0].start()
	for _, r := range body {
		if !r.isNote() {
			column = min(column, r.start())
		}
	}
	f := &frame{firstRow: body[0].number, firstCell: column}
	// Labels that are numbers show by pushing the zeros off the diagonal.
	shifted := len(body) > 2 && !onDiagonal(body, column, isZero)
	switch {
	case shifted && onDiagonal(body[1:], column, isZero):
		f.header, f.firstRow = body[0], body[1].number
	case !isLeg(body[0].cell(column)), shifted && onDiagonal(body, column+1, isZero):
		f.rowLabels, f.firstCell = true, column+1
	}
	if f.header.number == 0 && first > 0 && !head[first-1].isNote() && head[first-1].width() >= body[0].width()-1 {
		f.header = head[first-1]
	}
	if f.header.number != 0 {
		f.firstLabel = min(f.firstCell, f.header.width())
		f.labels = f.header.cells[f.firstLabel:f.header.width()]
	}
	f.certain = onDiagonal(body, f.firstCell, isZero) && len(body) > 1
	return f
}

// onDiagonal reports whether all cells on the diagonal that starts in a column are of a kind.
func onDiagonal(rows []row, column int, kind func(string) bool) bool {
	for i, r := range rows {
		if !r.isNote() && !kind(r.cell(column+i)) {
			return false
		}
	}
	return true
}

// wholeNumbers returns those of the cells that are.
func wholeNumbers(cells []string) (numbers []int) {
	for _, cell := range cells {
		if n, err := strconv.Atoi(cell); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// countsUp reports whether cells number a matrix's columns, from 0 or 1.
func countsUp(cells []string) bool {
	numbers := wholeNumbers(cells)
	for i, n := range numbers {
		if n != numbers[0]+i {
			return false
		}
	}
	return len(numbers) == len(cells) && numbers[0] <= 1
}
