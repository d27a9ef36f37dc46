package api

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"net/http"
	"sync"

	"github.com/labstack/echo/v4"
	"go.yaml.in/yaml/v3"
)

// documentParts has a file for each topic. Each is a part of one OpenAPI document, and may refer to the others' components.
//
//go:embed openapi/*.yaml
var documentParts embed.FS

// Document returns the OpenAPI document as JSON.
func Document() ([]byte, error) {
	names, err := fs.Glob(documentParts, "openapi/*.yaml")
	if err != nil {
		return nil, err
	}
	document := map[string]any{}
	for _, name := range names {
		if err := addPart(document, name); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return json.MarshalIndent(document, "", "  ")
}

var servedDocument = sync.OnceValues(Document)

func serveDocument(c echo.Context) error {
	document, err := servedDocument()
	if err != nil {
		return err
	}
	return c.JSONBlob(http.StatusOK, document)
}

func addPart(document map[string]any, name string) error {
	source, err := documentParts.ReadFile(name)
	if err != nil {
		return err
	}
	var part map[string]any
	if err := yaml.Unmarshal(source, &part); err != nil {
		return err
	}
	return merge(document, part)
}

// merge joins objects of the same name, and refuses any other value that both have.
func merge(whole, part map[string]any) error {
	for key, value := range part {
		old, taken := whole[key]
		oldFields, _ := old.(map[string]any)
		fields, _ := value.(map[string]any)
		switch {
		case !taken:
			whole[key] = value
		case oldFields == nil || fields == nil:
			return fmt.Errorf("%s is in another file too", key)
		default:
			if err := merge(oldFields, fields); err != nil {
				return fmt.Errorf("%s.%w", key, err)
			}
		}
	}
	return nil
}
