#include "core/tasks/longer/longer_linkages.h"

#include "core/fabrication/room/clearance.h"
#include "core/families/general/mechanism_measures.h"
#include "core/report/describe.h"
#include "core/tasks/longer/draft/draft_mechanism.h"
#include "core/tasks/longer/draft_judge.h"
#include "core/text/tr.h"

namespace lw {
namespace {

bool has_longer_choice(const SolveOptions& options) {
    return options.chosen && mechanism_in(*options.chosen) != nullptr;
}

/// The task's own solver fits four-bars too, but it can steer neither by a limit on speed nor by obstacles.
bool needs_drafts_for_four_bars(const LongerProblem& problem) {
    const Requirements& require = problem.require;
    return require.max_speed_ratio || (problem.poor_error && require.site && require.site->has_obstacles());
}

/// For the four-bar solvers, which know nothing of a longer choice.
SolveOptions for_four_bars(SolveOptions options, bool is_part) {
    if (has_longer_choice(options)) {
        options.chosen.reset();
        options.keep = Keep::Follow;
    }
    if (is_part) {
        options.on_progress = {};
        options.on_provisional = {};
    }
    return options;
}

void note_six_links(const LongerProblem& problem, const SolveOptions& options, Solution& solution) {
    double least = infinity;
    for (const Linkage& linkage : solution.linkages) {
        least = linkage.verdict.defect == Defect::None ? std::min(least, linkage.error.rms) : least;
    }
    if (!problem.poor_error || least <= *problem.poor_error) {
        return;
    }
    const FitGoals goals = options.preview ? FitGoals{} : problem.goals();
    solution.provisional = solution.provisional || options.preview;
    if (goals.goals.empty()) {
        return;
    }
    const DraftJudge judge(problem, goals, options);
    std::vector<Draft> drafts;
    judge.search().run(2, Effort::Glance, [&](const std::vector<Draft>& found) { drafts = found; });
    if (const std::optional<Linkage> six = judge.best_of(drafts); six && six->error.rms < 0.7 * least) {
        const auto text_of = [&](double error) {
            return six->fit ? format_error(error) : format_number(error, 2);
        };
        const std::string reached =
            tr("With six links, the rms error would be {} or less. Allow more links to see them.",
               text_of(six->error.rms));
        solution.notes.insert(
            solution.notes.begin(),
            least < infinity ? tr("The best four-bar has an rms error of {}.", text_of(least)) + " " + reached
                             : reached);
    }
}

/// Lists the linkages of one task as they are found.
class LongerSolver {
public:
    LongerSolver(const LongerProblem& problem, FitGoals goals, const SolveOptions& options)
        : problem_(problem), goals_(std::move(goals)), options_(options), judge_(problem, goals_, options) {}

    Solution search() {
        keep_chosen();
        if (options_.preview) {
            return listed(chosen_ ? problem_.blank : problem_.four_bars(for_four_bars(options_, true)), true);
        }
        SolveOptions glance = for_four_bars(options_, true);
        glance.preview = true;
        const Solution first = options_.on_provisional ? problem_.four_bars(glance) : Solution{};
        const std::size_t most_dyads = problem_.choice.links / 2 - 1;
        std::size_t dyads = 0;
        judge_.search().run(most_dyads, Effort::Whole, [&](const std::vector<Draft>& drafts) {
            if (const bool wanted = ++dyads > 1 || needs_drafts_for_four_bars(problem_); wanted) {
                if (std::optional<Linkage> best = judge_.best_of(drafts)) {
                    found_.push_back(std::move(*best));
                }
            }
            if (options_.on_progress) {
                options_.on_progress(static_cast<double>(dyads) / static_cast<double>(most_dyads + 1));
            }
            if (options_.on_provisional && !found_.empty()) {
                options_.on_provisional(listed(first, true));
            }
        });
        Solution solution = listed(problem_.four_bars(for_four_bars(options_, true)), false);
        note_search(solution);
        return solution;
    }

    Solution fit(const Mechanism& sketch) {
        keep_chosen();
        if (!chosen_) {
            chosen_ = judge_.fitted(sketch);
        }
        Solution solution = listed(problem_.blank, false);
        if (!chosen_) {
            solution.notes.push_back(
                tr("The sketch could not be fitted to this task within the limits. Check that it can move as "
                   "far as the task needs, and that no held joint conflicts with a given pivot or a "
                   "requirement."));
        } else if (chosen_->type.transmission == Transmission::Usual &&
                   chosen_->verdict.min_transmission < options_.transmission_limit) {
            solution.notes.push_back(
                tr("To make the fit raise the transmission angle, require your limit in the task."));
        }
        return solution;
    }

    /// Where a longer linkage was saved with a task that allows only four links.
    Solution beside_four_bars() {
        keep_chosen();
        return listed(problem_.four_bars(for_four_bars(options_, true)), false);
    }

private:
    void keep_chosen() {
        if (!has_longer_choice(options_)) {
            return;
        }
        const auto* chain = std::get_if<DyadChain>(&*options_.chosen);
        if (options_.keep == Keep::Dimensions) {
            chosen_ = problem_.measure(*options_.chosen);
        } else if (chain != nullptr && !problem_.choice.sketch &&
                   chain->mechanism.links.size() <= problem_.choice.links) {
            chosen_ = judge_.followed(*chain);
        }
    }

    bool transmits(const Linkage& linkage) const {
        return linkage.verdict.min_transmission >= goals_.limits.transmission;
    }

    /// Of the four-bars, only the best and the best that keeps the limit, so that the list stays short.
    std::vector<Linkage> best_four_bars(const Solution& four_bars) const {
        const std::vector<Linkage>& all = four_bars.linkages;
        const auto sound = std::ranges::find_if(all, [&](const Linkage& linkage) {
            return linkage.verdict.defect == Defect::None && transmits(linkage);
        });
        std::vector<Linkage> kept;
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (problem_.choice.links == 4 ||
                (i == 0 && (found_.empty() || all[i].verdict.defect == Defect::None)) ||
                i == four_bars.chosen || std::cmp_equal(i, sound - all.begin())) {
                kept.push_back(all[i]);
            }
        }
        return kept;
    }

    Solution listed(Solution solution, bool provisional) const {
        std::optional<LinkageShape> wanted = chosen_ ? std::optional(chosen_->shape) : std::nullopt;
        wanted = !wanted && solution.chosen ? std::optional(solution.chosen_linkage()->shape) : wanted;
        std::vector<Linkage> linkages = best_four_bars(solution);
        if (chosen_) {
            linkages.push_back(*chosen_);
        }
        for (const Linkage& linkage : found_) {
            // More links are listed only if they do better.
            const auto does_as_well = [&](const Linkage& other) {
                return link_count(other.shape) <= link_count(linkage.shape) && transmits(other) &&
                       misses_of(other, problem_.require).none() &&
                       0.97 * judge_.cost_of(other) < judge_.cost_of(linkage);
            };
            if (std::ranges::none_of(linkages, does_as_well)) {
                linkages.push_back(linkage);
            }
        }
        std::ranges::stable_sort(linkages, {}, [&](const Linkage& linkage) {
            return std::pair(static_cast<float>(judge_.cost_of(linkage)), link_count(linkage.shape));
        });
        solution.linkages = std::move(linkages);
        solution.provisional = provisional || solution.provisional;
        solution.chosen_is_stand_in = solution.chosen_is_stand_in && !chosen_;
        choose(solution, wanted);
        return solution;
    }

    void note_search(Solution& solution) const {
        const std::size_t links = problem_.choice.links;
        if ((links == 4 && (found_.empty() || !problem_.require.site)) || options_.stop.stop_requested()) {
            return;
        }
        // What the four-bar solver advises no longer holds.
        solution.notes = problem_.blank.notes;
        if (found_.empty()) {
            solution.notes.push_back(tr("The search found no linkage of more than four links within the "
                                        "limits. Lower the transmission limit, or relax the requirements."));
        } else if (std::ranges::none_of(solution.linkages, [&](const Linkage& linkage) {
                       return link_count(linkage.shape) == links;
                   })) {
            solution.notes.push_back(
                tr("No linkage of {} links was found that does better than these.", links));
        }
        if (!solution.linkages.empty() && judge_.cost_of(solution.linkages.front()) > 1e3 &&
            !found_.empty()) {
            solution.notes.push_back(tr("The search found no linkage that meets all that is marked exact. "
                                        "Mark less as exact, or allow more links."));
        }
        if (!problem_.require.max_length && !found_.empty()) {
            const std::string times = format_number(goals_.limits.longest, 2);
            solution.notes.push_back(
                (goals_.aim == Aim::Output
                     ? tr("No link is more than {} times as long as the ground.", times)
                     : tr("To keep the linkages compact, no link is longer than {} task sizes.", times)) +
                " " + tr("Set a greatest length to change this."));
        }
    }

    const LongerProblem& problem_;
    FitGoals goals_;
    const SolveOptions& options_;
    DraftJudge judge_;
    std::optional<Linkage> chosen_;
    std::vector<Linkage> found_;
};

/// Why this sketch cannot do this kind of task.
std::optional<std::string> misfit_of(const Mechanism& sketch, const FitGoals& goals) {
    const Joint& output = sketch.joints[sketch.output_joint().value_or(0)];
    if (sketch.travel_at(sketch.driver) == Travel::Slide && (goals.timed || goals.needs_crank())) {
        return tr("The sketch's driver slides, but this task needs one that turns.");
    }
    if (goals.limits.pins_only && std::ranges::count(sketch.joints, JointType::Prismatic, &Joint::type) > 0) {
        return tr("The sketch has a slider, but the task allows only pins.");
    }
    if (goals.aim == Aim::Output && (output.type != JointType::Revolute || !output.joins(ground_link))) {
        return tr("For a function, the sketch's output must be a pin on the ground.");
    }
    return std::nullopt;
}

Solution with_sketch(const LongerProblem& problem, FitGoals goals, const SolveOptions& options) {
    const Mechanism sketch = prepared_for(*problem.choice.sketch, goals);
    if (const std::optional<std::string> misfit = misfit_of(sketch, goals)) {
        Solution solution = problem.blank;
        solution.notes.push_back(*misfit);
        return solution;
    }
    allow_sketch(goals, sketch, problem.require);
    // A sketch that transmits worse than the limit is not made to keep it, unless that is required.
    const DyadChainKinematics own(sketch, {});
    if (!problem.require.min_transmission && own.movable() && own.branches().front().closed()) {
        goals.limits.transmission =
            std::clamp(own.min_transmission(0, {0, full_turn}), radians(3), goals.limits.transmission);
    }
    SolveOptions whole = options;
    whole.preview = false;
    return LongerSolver(problem, std::move(goals), whole).fit(sketch);
}

} // namespace

Solution solve_with_links(const LongerProblem& problem, const SolveOptions& options) {
    const bool searches = problem.choice.links > 4 || needs_drafts_for_four_bars(problem);
    const bool saved = has_longer_choice(options) && options.keep == Keep::Dimensions;
    FitGoals goals = searches || saved || problem.choice.sketch ? problem.goals() : FitGoals{};
    if (goals.goals.empty()) {
        Solution solution = problem.four_bars(for_four_bars(options, false));
        note_six_links(problem, options, solution);
        return solution;
    }
    if (problem.choice.sketch) {
        return with_sketch(problem, std::move(goals), options);
    }
    goals.limits.pins_only = goals.limits.pins_only || problem.choice.links == 4;
    LongerSolver solver(problem, std::move(goals), options);
    return searches ? solver.search() : solver.beside_four_bars();
}

} // namespace lw
