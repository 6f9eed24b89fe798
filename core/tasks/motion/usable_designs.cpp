#include "core/tasks/motion/usable_designs.h"

#include "core/math/tolerances.h"
#include "core/report/describe.h"
#include "core/text/tr.h"

namespace lw {

namespace {

bool works(const Linkage& linkage) {
    return linkage.verdict.defect == Defect::None;
}

bool is_exact(const Linkage& linkage, const MotionContext& context) {
    return linkage.error.max < tolerance::table * context.size;
}

/// Adds what a search found to the linkages that are there.
void merge(Solution& solution, PoseFit fit, const MotionContext& context, bool many) {
    std::vector<Linkage>& linkages = solution.linkages;
    // On picked pivots a linkage that breaks a tolerance shows what is wrong better than none does.
    const bool keeps_outside = (many || !context.picks.empty()) && fit.linkages.empty();
    for (Linkage& found : keeps_outside ? fit.outside : fit.linkages) {
        const auto is_twin = [&](const Linkage& known) {
            const Verdict& a = known.verdict;
            const Verdict& b = found.verdict;
            return known.shape.index() == found.shape.index() && works(known) &&
                   known.type.driver == found.type.driver &&
                   std::abs(known.error.rms - found.error.rms) <
                       0.01 * found.error.rms + tolerance::same_root * context.size &&
                   std::abs(a.min_transmission - b.min_transmission) < 0.01 &&
                   std::abs(a.working_range.length() - b.working_range.length()) < 0.01;
        };
        if (std::none_of(linkages.begin(), linkages.end(), is_twin)) {
            linkages.emplace_back(std::move(found)).target = context.target;
        }
    }
    rank_by_error(linkages, context.importance, context.repeats.first_use, context.size);
}

void note_search(Solution& solution, const PoseFit& fit, const MotionContext& context, bool many) {
    std::vector<std::string>& notes = solution.notes;
    const bool repairing = has_tolerances(context.importance);
    const auto any = [&](const auto& test) {
        return std::any_of(solution.linkages.begin(), solution.linkages.end(),
                           [&](const Linkage& linkage) { return works(linkage) && test(linkage); });
    };
    if (many) {
        notes.push_back(tr(
            "A four-bar can meet at most five poses exactly, so these linkages are fitted to all {} poses.",
            context.repeats.first_use.size()));
    } else if (repairing && any([&](const Linkage& linkage) { return is_repaired(linkage, context.size); })) {
        notes.push_back(any([&](const Linkage& linkage) { return is_exact(linkage, context); })
                            ? tr("Some of these linkages meet the poses exactly. For the others, the poses "
                                 "are moved within their tolerances.")
                            : tr("No usable linkage was found for the exact poses, so the poses are moved "
                                 "within their tolerances."));
    }
    if (fit.linkages.empty() && !context.picks.empty() &&
        !any([&](const Linkage& linkage) { return is_exact(linkage, context); })) {
        notes.push_back(tr("With the picked pivots, no linkage was found that keeps the poses within their "
                           "tolerances and meets the requirements. Move a pivot, or clear the picks."));
    } else if (fit.linkages.empty() && context.picks.empty() && !solution.provisional &&
               (repairing || (many && !fit.outside.empty()))) {
        notes.emplace_back(repairing
                               ? tr("The search found no usable linkage within the tolerances. Increase the "
                                    "tolerances, or mark fewer poses as exact.")
                               : tr("The search found no usable linkage through the poses that are marked "
                                    "exact. Mark fewer poses as exact: at most five can be met."));
    }
}

/// Says what to change if there is no four-bar, or none without a defect.
void note_outcome(Solution& solution, std::size_t dyads, PivotFreedom freedom, bool proposing) {
    std::vector<std::string>& notes = solution.notes;
    if (solution.linkages.empty()) {
        if (dyads == 0 && !proposing) {
            notes.push_back(tr("No real dyad passes through these five poses. Move a pose, or delete one so "
                               "that you can choose the pivots."));
        } else if (dyads == 1) {
            notes.push_back(tr("There is only one dyad, and a four-bar needs two."));
        } else {
            notes.push_back(
                tr("No two of the dyads make a linkage that a driver can move. Move a pose or a pivot."));
        }
    } else if (solution.linkages.front().verdict.defect != Defect::None) {
        if (freedom == PivotFreedom::None) {
            notes.push_back(tr("Every linkage through these poses has a defect. Move or reorder a pose, or "
                               "delete one so that you can choose the pivots."));
        } else {
            notes.emplace_back(proposing ? tr("The search found no linkage without a defect. Move or "
                                              "reorder a pose, or place pivots yourself.")
                                         : tr("Every linkage with the picked pivots has a defect. Move a "
                                              "pivot, or remove one so that the program proposes others."));
        }
    }
}

} // namespace

void make_usable(Solution& solution, std::optional<LinkageShape> wanted, const MotionContext& context,
                 const RunSearch& run, std::size_t dyads, bool proposing) {
    const SolveOptions& options = context.options;
    std::vector<Linkage>& linkages = solution.linkages;
    const bool many = is_fitted(context.importance.size(), context.freedom);
    const bool repairing = has_tolerances(context.importance) && context.picks.size() <= 2;
    const std::optional<LinkageShape> saved = saved_in(options);
    const auto serves = [&](const Linkage& linkage) {
        return works(linkage) && linkage.error.max < 10 * tolerance::table * context.size &&
               linkage.verdict.min_transmission >= options.transmission_limit;
    };
    if (many) {
        // The pairs here nearly meet the poses. One that works is left for the search to better, and one with
        // a defect stays to show where they came from.
        std::erase_if(linkages, [&](const Linkage& linkage) {
            return linkage.shape != saved && works(linkage) &&
                   linkage.error.max > tolerance::same_root * context.size;
        });
    }
    MissTally tally;
    tally.filter(linkages, context.require, saved, solution.notes);
    const bool none_usable = std::none_of(linkages.begin(), linkages.end(), serves);
    const bool steering = proposing && context.picks.empty() && context.require != Requirements{};
    if (many || (none_usable && (repairing || steering))) {
        solution.provisional = options.preview;
        PoseSearch search{context.require, many ? PlainPoses::Fitted : PlainPoses::Exact, options,
                          context.picks};
        if (options.on_provisional) {
            search.on_best = [&](const PoseFit& so_far) {
                Solution interim = solution;
                interim.provisional = true;
                merge(interim, so_far, context, many);
                choose(interim, saved);
                options.on_provisional(interim);
            };
        }
        const PoseFit fit = run(search);
        const bool wanted_is_acceptable =
            std::any_of(linkages.begin(), linkages.end(), [&](const Linkage& linkage) {
                return linkage.shape == wanted && works(linkage) && (!repairing || serves(linkage));
            });
        merge(solution, fit, context, many);
        if (!wanted_is_acceptable &&
            std::any_of(linkages.begin(), linkages.end(),
                        [&](const Linkage& linkage) { return linkage.shape == search.followed; })) {
            wanted = search.followed;
        }
        note_search(solution, fit, context, many);
        // What rules out the exact linkages is not what rules out those on the same pivots that move the
        // poses.
        tally = context.picks.empty() ? tally : MissTally{};
        tally.add(fit.tally);
    }
    choose(solution, wanted);
    if (!linkages.empty() || (!many && !tally.any() && (!repairing || context.picks.empty()))) {
        note_outcome(solution, dyads, context.freedom, proposing);
    } else if (many && !tally.any() && !solution.provisional) {
        solution.notes.push_back(tr("The search found no four-bar that passes these poses in order. Reorder "
                                    "them, or delete those that lie far from the rest."));
    }
    tally.report(solution);
}

} // namespace lw
