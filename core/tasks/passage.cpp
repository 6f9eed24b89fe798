#include "core/tasks/passage.h"

#include "core/math/optimise/line_search.h"
#include "core/math/tolerances.h"

#include <numeric>

namespace lw {

namespace {

struct Passage {
    int sense = 1;
    double cost = infinity;
    std::vector<double> steps{}; ///< Where each target is passed, in steps of the scan.
};

/// The gaps between every target and evenly spaced postures of one branch.
class Scan {
public:
    Scan(const Trial& trial, std::size_t branch)
        : trial_(trial), index_(branch), branch_(trial.branches[branch]), count_(trial.weights.size()),
          rows_(trial.steps + (branch_.closed() ? 0 : 1)), weights_(trial.weights) {
        // A target of no weight must not move the others, but still goes where it is nearest.
        const double heaviest = *std::max_element(weights_.begin(), weights_.end());
        for (double& weight : weights_) {
            weight = std::max(weight, heaviest > 0 ? 1e-9 * heaviest : 1);
        }
    }

    /// All but `refined` and `gap_at` need this first.
    Scan& tabulate() {
        table_.resize(count_ * rows_);
        std::vector<double> gaps(count_);
        for (int row = 0; row < rows_; ++row) {
            trial_.gaps(index_, input_at(row), 0, gaps);
            for (std::size_t target = 0; target < count_; ++target) {
                table_[target * rows_ + row] = static_cast<float>(gaps[target]);
            }
        }
        return *this;
    }

    double input_at(double step) const { return evenly_along(branch_, step / trial_.steps); }

    double gap_at(std::size_t target, double step) const {
        double gap = 0;
        trial_.gaps(index_, input_at(step), target, {&gap, 1});
        return gap;
    }

    /// Refines every dip that could hold the nearest posture.
    double least_gap(std::size_t target) const {
        double least = infinity;
        for (const int row : dips(target)) {
            const double here = std::sqrt(tabled(target, row));
            const double rise = std::sqrt(std::max(tabled(target, row - 1), tabled(target, row + 1))) - here;
            if (here - rise < std::sqrt(least)) {
                least = std::min(least, refined(target, row).value);
            }
        }
        return least;
    }

    /// To the step, for each sense and each likely start.
    std::vector<Passage> rough_passages() const {
        constexpr std::size_t most_starts = 3;
        std::vector<Passage> passages;
        const auto first =
            static_cast<std::size_t>(std::find_if(trial_.weights.begin(), trial_.weights.end() - 1,
                                                  [](double weight) { return weight > 0; }) -
                                     trial_.weights.begin());
        std::vector<int> starts = branch_.closed() ? dips(first) : std::vector{0};
        starts.resize(std::min(starts.size(), most_starts));
        if (branch_.closed() && first > 0) {
            starts.push_back(dips(0).front());
        }
        for (const int start : starts) {
            for (const int sense : {1, -1}) {
                // Where a fit is poor, the first target is best met somewhat before its nearest posture.
                for (const int lead : branch_.closed() ? std::vector{1, rows_ / 12} : std::vector{0}) {
                    passages.push_back(cheapest(
                        branch_.closed() ? start - sense * lead : (sense > 0 ? 0 : rows_ - 1), sense));
                }
            }
        }
        return passages;
    }

    Passage refined(Passage passage) const {
        for (std::size_t target = 0; target < count_; ++target) {
            passage.steps[target] = passage.sense * refined(target, passage.steps[target]).at;
        }
        put_in_order(passage.steps);
        passage.cost = 0;
        const double last = passage.steps.front() + trial_.steps * (1 - tolerance::same);
        for (std::size_t target = 0; target < count_; ++target) {
            passage.steps[target] = passage.sense * std::min(passage.steps[target], last);
        }
        for (std::size_t target = 0; target < count_; ++target) {
            passage.cost += weights_[target] * gap_at(target, passage.steps[target]);
        }
        return passage;
    }

private:
    double tabled(std::size_t target, int row) const {
        const int inside = branch_.closed() ? (row + 2 * rows_) % rows_ : std::clamp(row, 0, rows_ - 1);
        return table_[target * rows_ + inside];
    }

    /// Deepest first.
    std::vector<int> dips(std::size_t target) const {
        std::vector<int> rows;
        for (int row = 0; row < rows_; ++row) {
            if (!(tabled(target, row) > std::min(tabled(target, row - 1), tabled(target, row + 1)))) {
                rows.push_back(row);
            }
        }
        std::stable_sort(rows.begin(), rows.end(),
                         [&](int a, int b) { return tabled(target, a) < tabled(target, b); });
        return rows;
    }

    Minimum refined(std::size_t target, double step) const {
        constexpr double reach = 1.5;
        const Interval whole =
            branch_.closed() ? Interval{-infinity, infinity} : Interval{0, 1.0 * trial_.steps};
        return minimise_within([&](double at) { return gap_at(target, at); },
                               {whole.clamp(step - reach), whole.clamp(step + reach)}, step);
    }

    /// Dynamic programming over the steps from `start` on: no target comes before the one ahead of it.
    Passage cheapest(int start, int sense) const {
        const int length = trial_.steps + 1;
        std::vector<double> costs(length, 0);
        std::vector<bool> taken_here(count_ * length);
        for (std::size_t target = 0; target < count_; ++target) {
            double least = infinity;
            for (int k = 0; k < length; ++k) {
                const double cost = costs[k] + weights_[target] * tabled(target, start + sense * k);
                taken_here[target * length + k] = cost < least;
                costs[k] = least = std::min(least, cost);
            }
        }
        Passage passage{sense, costs.back(), std::vector<double>(count_)};
        int k = length - 1;
        for (std::size_t target = count_; target-- > 0;) {
            while (k > 0 && !taken_here[target * length + k]) {
                --k;
            }
            passage.steps[target] = start + sense * k;
        }
        return passage;
    }

    /// Neighbours that are out of order are pooled at their weighted mean.
    void put_in_order(std::vector<double>& steps) const {
        struct Pool {
            double mean;
            double weight;
            std::size_t count;
        };
        std::vector<Pool> pools;
        for (std::size_t target = 0; target < count_; ++target) {
            Pool pool{steps[target], weights_[target], 1};
            for (; !pools.empty() && pools.back().mean > pool.mean; pools.pop_back()) {
                const Pool& before = pools.back();
                pool = {std::lerp(pool.mean, before.mean, before.weight / (before.weight + pool.weight)),
                        before.weight + pool.weight, before.count + pool.count};
            }
            pools.push_back(pool);
        }
        auto next = steps.begin();
        for (const Pool& pool : pools) {
            next = std::fill_n(next, pool.count, pool.mean);
        }
    }

    const Trial& trial_;
    std::size_t index_;
    const Branch& branch_;
    std::size_t count_;
    int rows_;
    std::vector<float> table_;
    std::vector<double> weights_;
};

void add_errors(Verdict& verdict, const Trial& trial, double size) {
    std::optional<Scan> scan;
    for (std::size_t i = 0; i < verdict.visits.size(); ++i) {
        Visit& visit = verdict.visits[i];
        double gap = infinity;
        if (verdict.reaches(visit)) {
            trial.gaps(verdict.branch, visit.input, i, {&gap, 1});
        }
        if (std::sqrt(gap) > tolerance::same * size) {
            gap = std::min(gap, (scan ? *scan : scan.emplace(trial, verdict.branch).tabulate()).least_gap(i));
        }
        visit.error = std::sqrt(gap);
    }
}

double worst_error(const Verdict& verdict) {
    double worst = 0;
    for (const Visit& visit : verdict.visits) {
        worst = std::max(worst, visit.error);
    }
    return worst;
}

/// Each at the input that is reported for its pose. False if one breaks a tolerance.
template <class Pose>
bool add_shifts(Verdict& verdict, const PoseSetOf<Pose>& poses, const Branch& branch,
                const BodyOn<Pose>& body_on) {
    bool all_within = true;
    for (std::size_t i = 0; i < verdict.visits.size(); ++i) {
        Visit& visit = verdict.visits[i];
        if (visit.error <= tolerance::same * poses.size) {
            continue;
        }
        visit.shift = shift_between(
            body_on(verdict.branch, branch.closed() ? visit.input : branch.inputs.clamp(visit.input)),
            poses.distinct[i]);
        if (const std::optional<PoseTolerance>& allowed = poses.importance[i].tolerance) {
            visit.within_tolerance =
                verdict.reaches(visit) && tolerance_used(visit.shift, *allowed, poses.size) <= 1;
            all_within = all_within && visit.within_tolerance;
        }
    }
    return all_within;
}

/// Within a narrow tolerance of one kind and a wide one of the other, the nearest posture is not the best.
template <class Pose>
std::optional<Verdict> passage_within_tolerances(Trial trial, const PoseSetOf<Pose>& poses,
                                                 const BodyOn<Pose>& body_on) {
    constexpr double stiffness = 1e10;
    trial.steps *= 3;
    trial.gaps = [&](std::size_t branch, double input, std::size_t first, std::span<double> squares) {
        const Pose body = body_on(branch, input);
        for (std::size_t i = first; i < first + squares.size(); ++i) {
            const PoseTolerance shift = shift_between(body, poses.distinct[i]);
            const PoseTolerance allowed = poses.importance[i].tolerance.value_or(shift);
            const Vec2 excess{std::max(shift.position - allowed.position, 0.0),
                              poses.size * std::max(shift.angle - allowed.angle, 0.0)};
            squares[i - first] = std::pow(poses.error_at(body, i), 2) + stiffness * squared_norm(excess);
        }
    };
    Verdict verdict = passage_in_order(trial);
    for (std::size_t i = 0; i < verdict.visits.size(); ++i) {
        verdict.visits[i].error = poses.error_at(body_on(verdict.branch, verdict.visits[i].input), i);
    }
    return add_shifts(verdict, poses, trial.branches[verdict.branch], body_on)
               ? std::optional(std::move(verdict))
               : std::nullopt;
}

struct BranchPassage {
    std::size_t branch;
    Passage passage;
};

BranchPassage best_passage(const Trial& trial);

/// The way is found for some of the targets, and the others are each sought near that of a neighbour.
BranchPassage best_passage_of_many(const Trial& trial, std::size_t stride) {
    const std::size_t count = trial.weights.size();
    const auto target_of = [&](std::size_t taken) { return std::min(taken * stride, count - 1); };
    Trial some{trial.kinematics,
               trial.branches,
               std::vector<double>((count + stride - 2) / stride + 1),
               {},
               trial.steps};
    for (std::size_t target = 0; target < count; ++target) {
        some.weights[(target + stride / 2) / stride] += trial.weights[target];
    }
    some.gaps = [&](std::size_t branch, double input, std::size_t first, std::span<double> gaps) {
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            trial.gaps(branch, input, target_of(first + i), gaps.subspan(i, 1));
        }
    };
    const auto [branch, rough] = best_passage(some);
    const Scan scan(trial, branch);
    Passage passage{rough.sense};
    for (std::size_t target = 0; target < count; ++target) {
        const double before = rough.steps[target / stride];
        const double after = rough.steps[(target + stride - 1) / stride];
        double step =
            std::lerp(before, after, static_cast<double>(target % stride) / static_cast<double>(stride));
        for (const double tried :
             std::abs(after - before) > 1 ? std::vector{before, after} : std::vector<double>{}) {
            step = scan.gap_at(target, tried) < scan.gap_at(target, step) ? tried : step;
        }
        passage.steps.push_back(step);
    }
    return {branch, scan.refined(std::move(passage))};
}

BranchPassage best_passage(const Trial& trial) {
    constexpr std::size_t most_scanned = 500;
    if (trial.weights.size() > 4 * most_scanned) {
        return best_passage_of_many(trial, trial.weights.size() / most_scanned);
    }
    std::vector<Scan> scans;
    std::vector<BranchPassage> candidates;
    for (std::size_t branch = 0; branch < trial.branches.size(); ++branch) {
        for (Passage& passage : scans.emplace_back(trial, branch).tabulate().rough_passages()) {
            candidates.push_back({branch, std::move(passage)});
        }
    }
    const auto cheaper = [](const BranchPassage& a, const BranchPassage& b) {
        return a.passage.cost < b.passage.cost;
    };
    std::stable_sort(candidates.begin(), candidates.end(), cheaper);
    // The scan's own coarseness can put a few targets' best passage second.
    candidates.resize(std::min<std::size_t>(candidates.size(), trial.weights.size() > 40 ? 1 : 4));
    for (BranchPassage& candidate : candidates) {
        candidate.passage = scans[candidate.branch].refined(std::move(candidate.passage));
    }
    return std::move(*std::min_element(candidates.begin(), candidates.end(), cheaper));
}

} // namespace

Verdict passage_in_order(const Trial& trial) {
    auto [index, passage] = best_passage(trial);
    const Scan scan(trial, index);
    const Branch& branch = trial.branches[index];
    // A crank meets two targets equally well either way round, and the shorter way is meant.
    if (passage.steps.size() == 2 && branch.closed() &&
        2 * std::abs(passage.steps[1] - passage.steps[0]) > trial.steps) {
        passage.steps[1] -= passage.sense * trial.steps;
        passage.sense = -passage.sense;
    }
    const auto on_branch = [&](double input) {
        return branch.closed() ? wrap_from(input, branch.inputs.low, branch.inputs.length()) : input;
    };
    const double turns =
        on_branch(scan.input_at(passage.steps.front())) - scan.input_at(passage.steps.front());
    Verdict verdict{.branch = index, .sense = passage.sense};
    for (std::size_t target = 0; target < passage.steps.size(); ++target) {
        const double input = scan.input_at(passage.steps[target]);
        verdict.working_range.include(input + turns);
        verdict.visits.push_back({BranchSet().set(index), on_branch(input),
                                  std::sqrt(scan.gap_at(target, passage.steps[target]))});
    }
    verdict.min_transmission = trial.kinematics.min_transmission(index, verdict.working_range);
    return verdict;
}

double tolerance_used(const PoseTolerance& shift, const PoseTolerance& allowed, double size) {
    return std::max(shift.position / (allowed.position + tolerance::same_root * size),
                    shift.angle / (allowed.angle + tolerance::same_root));
}

template <class Pose>
Verdict driven_through(const PoseSetOf<Pose>& poses, Verdict exact, double misfit, Trial trial,
                       const BodyOn<Pose>& body_on) {
    constexpr double rounding = 1e-7;   // task sizes
    constexpr double nearly_met = 0.01; // task sizes
    constexpr double by_a_defect = 20;  // errors over the dyads' own
    trial.gaps = [&](std::size_t branch, double input, std::size_t first, std::span<double> squares) {
        const Pose body = body_on(branch, input);
        for (std::size_t i = 0; i < squares.size(); ++i) {
            const double gap = poses.error_at(body, first + i);
            squares[i] = gap * gap;
        }
    };

    for (const Importance& importance : poses.importance) {
        trial.weights.push_back(importance.weight.value_or(1));
    }
    std::optional<Verdict> verdict;
    if (misfit > rounding * poses.size) {
        verdict = passage_in_order(trial);
    }
    if (!verdict || (exact.defect != Defect::None && misfit < nearly_met * poses.size &&
                     worst_error(*verdict) > by_a_defect * misfit)) {
        add_errors(verdict.emplace(std::move(exact)), trial, poses.size);
    }
    if (add_shifts(*verdict, poses, trial.branches[verdict->branch], body_on) ||
        verdict->defect != Defect::None) {
        return std::move(*verdict);
    }
    return passage_within_tolerances(trial, poses, body_on).value_or(std::move(*verdict));
}

template Verdict driven_through(const PoseSet&, Verdict, double, Trial, const BodyOn<Pose2>&);
template Verdict driven_through(const SpacePoseSet&, Verdict, double, Trial, const BodyOn<Pose3>&);

} // namespace lw
