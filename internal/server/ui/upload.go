package ui

import (
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

type uploadedView struct {
	Message  string
	Warnings []string
	Then     string
}

var uploadedPage = newPage[uploadedView]("uploaded")

// uploadedFile returns the name and content of the form's field "file".
func uploadedFile(c echo.Context) (name string, data []byte, err error) {
	file, header, err := c.Request().FormFile("file")
	if err != nil {
		return "", nil, problem.Invalidf("choose a file to upload")
	}
	defer file.Close()
	if header.Size > importer.MaxFileSize {
		return "", nil, &http.MaxBytesError{Limit: importer.MaxFileSize}
	}
	data = make([]byte, header.Size)
	_, err = io.ReadFull(file, data)
	return header.Filename, data, err
}

// finishUpload is [finish], but stops on a page of its own if there are warnings to read.
func finishUpload(c echo.Context, path, message string, warnings []string) error {
	if len(warnings) == 0 {
		return finish(c, path, message)
	}
	return uploadedPage.show(c, uploadedView{message, warnings, path})
}
