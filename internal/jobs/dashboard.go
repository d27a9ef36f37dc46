package jobs

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"
	"riverqueue.com/riverui"

	"evenroute/internal/planning"
)

// maxDashboardBody fits the thousand ids that River's UI takes at once.
const maxDashboardBody = 64 << 10

// dashboard keeps plans in step with what is done to their jobs in River's UI.
type dashboard struct {
	river    http.Handler
	queue    *Queue
	planning *planning.Service
	logger   *slog.Logger
}

// Dashboard returns River's UI, for the paths under prefix. It has no sign-in of its own.
// Cancelling or deleting a plan's job there cancels the plan, which would otherwise wait for ever.
func (q *Queue) Dashboard(prefix string, service *planning.Service, logger *slog.Logger) (http.Handler, error) {
	// It is not started: that would only count jobs in the background, whether or not anybody looks.
	ui, err := riverui.NewHandler(&riverui.HandlerOpts{
		Endpoints: riverui.NewEndpoints(q.client, nil),
		Logger:    slog.New(warningsOnly{logger.Handler()}),
		Prefix:    prefix,
	})
	if err != nil {
		return nil, fmt.Errorf("set up River's UI: %w", err)
	}
	d := dashboard{river: ui, queue: q, planning: service, logger: logger}
	mux := http.NewServeMux()
	mux.Handle("/", ui)
	mux.Handle("POST "+prefix+"/api/jobs/cancel", d.ending(true))
	mux.Handle("POST "+prefix+"/api/jobs/delete", d.ending(false))
	return mux, nil
}

// ending gives up the work of the jobs that a request names, and then passes it on. In that
// order, a crash leaves at worst a job with nothing to do.
func (d dashboard) ending(takesRunning bool) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var request struct {
			IDs []json.Number `json:"ids"`
		}
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxDashboardBody))
		if err != nil || json.Unmarshal(body, &request) != nil {
			http.Error(w, `Send {"ids": [...]}, with the ids of jobs.`, http.StatusBadRequest)
			return
		}
		if err := d.abandonAll(r.Context(), request.IDs, takesRunning); err != nil {
			d.logger.ErrorContext(r.Context(), "cannot end the work of a job", "error", err)
			http.Error(w, "Something went wrong on the server. Its log says what.", http.StatusInternalServerError)
			return
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		d.river.ServeHTTP(w, r)
	}
}

// abandonAll does nothing where River will refuse the whole request.
func (d dashboard) abandonAll(ctx context.Context, ids []json.Number, takesRunning bool) error {
	var jobs []*rivertype.JobRow
	for _, number := range ids {
		id, _ := number.Int64() // No job has the id that a failure leaves.
		job, err := d.queue.client.JobGet(ctx, id)
		switch {
		case errors.Is(err, river.ErrNotFound):
			return nil
		case err != nil:
			return err
		case job.State == rivertype.JobStateRunning && !takesRunning:
			return nil
		case job.State != rivertype.JobStateCompleted && job.State != rivertype.JobStateCancelled:
			jobs = append(jobs, job)
		}
	}
	for _, job := range jobs {
		if err := d.abandon(ctx, job); err != nil {
			return fmt.Errorf("job %d: %w", job.ID, err)
		}
	}
	return nil
}

func (d dashboard) abandon(ctx context.Context, job *rivertype.JobRow) error {
	if job.Kind == (taskArgs{}).Kind() {
		var args taskArgs
		if err := json.Unmarshal(job.EncodedArgs, &args); err != nil || wasReplaced(job) {
			return err
		}
		return d.planning.AbandonTask(ctx, planning.Task{Kind: args.Task, ID: args.ID})
	}
	var args planArgs
	if err := json.Unmarshal(job.EncodedArgs, &args); err != nil {
		return err
	}
	return d.planning.AbandonRun(ctx, planning.Run(args))
}

// wasReplaced reports whether the sweep has given a task to another job. The lost one stays "running", with a mark.
func wasReplaced(job *rivertype.JobRow) bool {
	return bytes.Contains(job.Metadata, []byte(`"cancel_attempted_at"`))
}
