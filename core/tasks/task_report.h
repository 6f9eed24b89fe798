#pragma once

#include "core/drawing/plots/plot.h"
#include "core/drawing/sheet/frame.h"
#include "core/report/derivation.h"
#include "core/tasks/task_kind.h"

namespace lw {

/// A task's part of the result, the reports, the sheet and the charts.
class TaskReport {
public:
    explicit TaskReport(const Solved& solved) : solved_(solved) {}
    TaskReport(const TaskReport&) = delete;
    TaskReport& operator=(const TaskReport&) = delete;
    virtual ~TaskReport() = default;

    // These three need a task that has been solved.
    virtual void add_result(Json& result) const = 0;
    virtual std::string text() const = 0;
    virtual Derivation derivation() const = 0;

    /// A table with no rows is not drawn.
    virtual std::vector<SheetTable> tables(int decimals) const = 0;

    /// Those that it has besides the output and its rates.
    virtual std::vector<Quantity> charts() const = 0;

    /// To a plot that has the lines which follow from the motion alone.
    virtual void add_to(Plot& /*plot*/, Quantity /*quantity*/) const {}

protected:
    const Solved& solved() const { return solved_; }

    /// Each linkage with its verdict and its mechanism, after the fields that `own` gives it.
    void add_linkages(const std::function<Json(const Linkage&)>& own, Json& result) const;
    std::string linkages_text() const;

    /// Those that apply.
    static std::vector<Quantity> chart_list(std::initializer_list<std::pair<Quantity, bool>> all);

    /// How far a four-bar's output or slide can stray with every dimension within its tolerance.
    void add_band(Plot& plot, Quantity quantity, const Tolerance& tolerance) const;

private:
    Solved solved_;
};

} // namespace lw
