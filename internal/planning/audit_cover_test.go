package planning_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// unaudited says why some use cases that write leave no entry in the audit log.
var unaudited = map[string][]string{
	"a worker's own progress": {
		"StartRun", "BeatRun", "ReportRun", "ReleaseRun", "FailRun", "FinishRun", "RecoverRun",
		"RunTask", "ResumeGeocoding", "DeliverNext",
	},
	"an administrator ended a job; the CancelPlan that follows is recorded": {"AbandonRun", "AbandonTask"},
	"a preview changes nothing until it is imported":                        {"CreateUpload", "ChooseForUpload", "DeleteUpload"},
	"nobody made the demo's past":                                           {"AddDemoDay"},
}

func TestEveryUseCaseThatWritesIsAuditedOrExcused(t *testing.T) {
	t.Parallel()
	known := slices.Concat(slices.Collect(maps.Values(unaudited))...)
	for _, step := range auditSteps {
		known = append(known, step.useCase)
	}
	writers := useCasesThatWrite()
	for _, name := range writers {
		if !slices.Contains(known, name) {
			t.Errorf("Service.%s writes: record that with audit.Record and add a step to auditSteps, or give a reason in unaudited", name)
		}
	}
	for _, name := range known {
		if !slices.Contains(writers, name) {
			t.Errorf("%s is listed, but is no use case that writes", name)
		}
	}
}

// useCasesThatWrite names the exported methods of Service from which a query that writes can be reached.
// Calls are followed by name alone, which errs on the side of too many.
func useCasesThatWrite() (useCases []string) {
	uses := map[string][]string{}
	for _, path := range must(filepath.Glob("*.go")) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		for _, decl := range must(parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)).Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok {
				continue
			}
			name := fn.Name.Name
			if isServiceMethod(fn) {
				if name = "s." + name; fn.Name.IsExported() {
					useCases = append(useCases, fn.Name.Name)
				}
			}
			uses[name] = append(uses[name], namesCalled(fn.Body)...)
		}
	}
	writes := queriesThatWrite()
	for grown := true; grown; {
		grown = false
		for name, called := range uses {
			if !writes[name] && slices.ContainsFunc(called, func(other string) bool { return writes[other] }) {
				writes[name], grown = true, true
			}
		}
	}
	return slices.DeleteFunc(useCases, func(name string) bool { return !writes["s."+name] })
}

func isServiceMethod(fn *ast.FuncDecl) bool {
	if fn.Recv == nil {
		return false
	}
	pointer, ok := fn.Recv.List[0].Type.(*ast.StarExpr)
	return ok && isIdent(pointer.X, "Service")
}

// namesCalled lists what a body calls or hands on. A method of the receiver is there as "s.Name" too.
func namesCalled(body *ast.BlockStmt) (names []string) {
	ast.Inspect(body, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			return true
		}
		for _, expr := range append([]ast.Expr{call.Fun}, call.Args...) {
			switch e := expr.(type) {
			case *ast.Ident:
				names = append(names, e.Name)
			case *ast.SelectorExpr:
				if names = append(names, e.Sel.Name); isIdent(e.X, "s") {
					names = append(names, "s."+e.Sel.Name)
				}
			}
		}
		return true
	})
	return names
}

func isIdent(expr ast.Expr, name string) bool {
	ident, ok := expr.(*ast.Ident)
	return ok && ident.Name == name
}

var writingSQL = regexp.MustCompile(`\bINSERT INTO\b|\bDELETE FROM\b|\bSET\b`)

func queriesThatWrite() map[string]bool {
	writes := map[string]bool{}
	for _, path := range must(filepath.Glob("../../sql/queries/*.sql")) {
		for _, query := range strings.Split(string(must(os.ReadFile(path))), "-- name: ")[1:] {
			name, _, _ := strings.Cut(query, " ")
			writes[name] = writingSQL.MatchString(query)
		}
	}
	return writes
}
