#include "core/tasks/longer/fit/draft_fit.h"

#include "core/tasks/longer/fit/residuals.h"

namespace lw {
namespace {

/// A fit ends once sixteen steps lower its score by less than this share.
constexpr double least_progress = 0.002;

/// Under this, an error no longer softens the limits.
constexpr double least_error = 1e-6;

/// A slider is harder to make than a pin, so it must lower the error by this factor.
constexpr double slider_cost = 1.3;

/// A thread keeps its buffers, so that a step allocates nothing.
struct Bench {
    Course course;
    NormalEquations equations;
    DraftResiduals residuals;
    Draft trial;
    Polyline change;

    void gather(NormalEquations* into) {
        residuals.equations = into;
        residuals.errors = residuals.excesses = 0;
        add_errors(residuals);
        add_motion_excesses(residuals);
        add_size_excesses(residuals);
        add_obstacle_excesses(residuals);
    }
    double cost() const {
        return residuals.errors + residuals.limit_weight * residuals.limit_weight * residuals.excesses;
    }

    bool measure(Draft& draft, const FitEffort& effort) {
        if (!course.run(draft, effort.samples, effort.precise ? 3 : 1)) {
            return false;
        }
        gather(nullptr);
        draft.error = std::sqrt(residuals.errors);
        const double exponent = effort.stiffness * effort.stiffness * residuals.excesses / 2;
        draft.score = std::max(draft.error, least_error) *
                      std::exp(std::min(exponent, 30 + std::log1p(exponent))) *
                      std::pow(slider_cost, draft.topology->sliders);
        return std::isfinite(draft.score);
    }
};

} // namespace

void fit_draft(Draft& draft, const FitGoals& task, const FitEffort& effort) {
    thread_local Bench bench;
    DraftResiduals& residuals = bench.residuals;
    bench.course.use(task);
    residuals.course = &bench.course;
    residuals.stiffness = effort.stiffness;
    residuals.margin = effort.margin;
    residuals.loads.assign(draft.topology->link_slots, {});
    if (!bench.measure(draft, effort)) {
        draft.score = infinity;
        return;
    }
    bool is_new = true;
    double cost = 0;
    double growth = 2;
    double mark = draft.score;
    draft.damping = std::clamp(draft.damping, 1e-6, 1e3);
    for (int step = 1; step <= effort.steps && draft.damping < 1e7; ++step) {
        if (std::exchange(is_new, false)) {
            // The limits weigh in proportion to the error, so they give equally at any size of it.
            residuals.limit_weight = effort.stiffness * std::max(draft.error, least_error);
            bench.equations.clear(draft.sites.size());
            bench.gather(&bench.equations);
            bench.equations.finish();
            cost = bench.cost();
        }
        const double promised =
            bench.equations.step(draft.damping * (cost + 1e-24), draft.topology->held_sites, bench.change);
        bench.trial = draft;
        for (std::size_t site = 0; site < draft.sites.size(); ++site) {
            bench.trial.sites[site] += bench.change[site];
        }
        if (promised > 0 && bench.measure(bench.trial, effort) && bench.cost() < cost) {
            const double gain = 2 * (cost - bench.cost()) / promised - 1;
            draft = bench.trial;
            draft.damping *= std::max(1.0 / 3, 1 - gain * gain * gain);
            growth = 2;
            is_new = true;
        } else {
            draft.damping *= std::exchange(growth, 2 * growth);
        }
        if (step % 16 == 0 && draft.score > (1 - least_progress) * std::exchange(mark, draft.score)) {
            break;
        }
    }
    draft.reassemble();
}

} // namespace lw
