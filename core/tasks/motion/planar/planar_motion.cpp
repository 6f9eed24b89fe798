#include "core/tasks/motion/planar/planar_motion.h"

#include "core/fabrication/room/clearance.h"
#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/geometry/polygons.h"
#include "core/math/tolerances.h"
#include "core/tasks/longer/longer_linkages.h"
#include "core/tasks/merit.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/dyad_space.h"
#include "core/tasks/motion/planar/fitted_dyads.h"
#include "core/tasks/motion/planar/loci.h"
#include "core/tasks/motion/planar/proposals.h"
#include "core/tasks/motion/usable_designs.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Builds the solution of one task, step by step.
class MotionSolver {
public:
    MotionSolver(const PlanarMotionTask& task, const PoseSet& poses, const SolveOptions& options)
        : task_(task), poses_(poses), options_(options),
          frame_(TaskFrame::of_origins(poses.distinct, poses.size)), explained_(dyad_space_of(poses)) {}

    Solution run() {

        solution_.notes.insert(solution_.notes.end(), explained_.notes.begin(), explained_.notes.end());
        details_.freedom = space().freedom();
        details_.picks = task_.picks;
        std::vector<Pose3> few;
        for (std::size_t i = 0; i < std::min(poses_.distinct.size(), most_exact_poses); ++i) {
            few.push_back(in_plane(poses_.distinct[i]));
        }
        details_.judge = PairJudge::of(few, task_.require);
        note_spinning();
        space().add_loci(details_);
        if (poses_.distinct.size() <= most_exact_poses && details_.freedom != PivotFreedom::Family) {
            details_.poles = poles_of(poses_);
        }

        const std::vector<Dyad> given =
            details_.freedom == PivotFreedom::None ? finite_dyads() : picked_dyads();
        const bool proposing = details_.freedom != PivotFreedom::None && given.size() < 2;
        std::vector<FourBar> pairs;
        if (proposing) {
            pairs = propose(dyads_to_pair(), given.empty() ? std::nullopt : std::optional(given[0]),
                            explained_.support, design_size(), task_.require, options_.transmission_limit);
        }
        add_all(given, pairs);
        if (given.empty()) {
            add_all(explained_.isolated, pairs);
        }
        // Of many poses, only dyads that nearly meet them all are worth measuring as they are.
        if (many()) {
            std::erase_if(pairs, [&](const FourBar& pair) {
                return misfit_of(pair) > 10 * tolerance::table * poses_.size;
            });
        }
        const std::optional<FourBar> wanted = include_chosen(pairs, given, proposing);
        measure_all(pairs);
        rank(solution_.linkages, TaskExtent{frame_.world_origin, design_size()});
        solution_.size = poses_.size;
        solution_.details = details_;
        std::vector<SpacePick> picks;
        for (std::size_t i = 0; i < task_.picks.size() && details_.freedom != PivotFreedom::None; ++i) {
            picks.push_back({task_.picks[i].end, in_plane(task_.picks[i].point)});
        }

        make_usable(
            solution_, wanted,
            {poses_, poses_.importance, poses_.size, task_.require, options_, details_.freedom, picks,
             Target::Pose},
            [&](PoseSearch& search) { return fit_poses(poses_, search); }, details_.dyads.size(), proposing);
        for (const Linkage& linkage : solution_.linkages) {
            add_dyad(linkage.four_bar().driver);
            add_dyad(linkage.four_bar().follower);
        }
        solution_.details = std::move(details_);
        return std::move(solution_);
    }

private:
    const DyadSpace& space() const { return *explained_.space; }
    double gap(const Dyad& a, const Dyad& b) const { return chord(frame_.root_of(a), frame_.root_of(b)); }
    double gap(const FourBar& a, const FourBar& b) const {
        return gap(a.driver, b.driver) + gap(a.follower, b.follower);
    }

    bool many() const { return is_fitted(poses_.distinct.size(), details_.freedom); }

    /// A four-bar's coupler stays within one turn in a cycle, so nothing can fit poses that do not.
    void note_spinning() {
        double turned = 0;
        Interval range{0, 0};
        for (std::size_t i = 1; i < poses_.distinct.size(); ++i) {
            turned += wrap_near(poses_.distinct[i].angle - poses_.distinct[i - 1].angle);
            range.include(turned);
        }
        if (many() && range.length() > 1.5 * full_turn) {
            solution_.notes.push_back(
                tr("The body turns through {:.0f}° along these poses, but a coupler makes at most one turn, "
                   "so no linkage can fit closely. Check that angles in degrees were not read as radians.",
                   degrees(range.length())));
        }
    }

    double misfit_of(const FourBar& pair) const {
        return std::max(dyad_error(pair.driver, explained_.support, poses_.size),
                        dyad_error(pair.follower, explained_.support, poses_.size));
    }

    bool same(const Dyad& a, const Dyad& b) const {
        const auto misfit = [&](const Dyad& dyad) { return departure(dyad, poses_.distinct.front()); };
        return a.index() == b.index() && gap(a, b) < tolerance::same &&
               std::abs(misfit(a) - misfit(b)) < tolerance::same_root * poses_.size;
    }

    /// A lid that hardly shifts has a small task size, but needs links that suit the lid.
    double design_size() const {
        return std::max(poses_.size, task_.obstacles.empty() ? 0 : spread(task_.body) / 2);
    }

    /// Obstacles leave few of the pairs, so many more dyads are drawn from the regions.
    std::vector<Dyad> dyads_to_pair() const {
        constexpr std::size_t most = 220;
        constexpr std::size_t drawn = 8000;
        const Requirements& require = task_.require;
        std::vector<Dyad> dyads = space().members();
        if (!require.site || !require.site->has_obstacles() || poses_.distinct.size() > 3) {
            return dyads;
        }
        const auto is_outside = [&](const Dyad& dyad) {
            const auto* link = std::get_if<RRDyad>(&dyad);
            return link != nullptr && (!region_holds(require.fixed_region, in_plane(link->fixed), false) ||
                                       !region_holds(require.moving_region, in_plane(link->moving), false));
        };
        std::erase_if(dyads, is_outside);
        Random random(18);
        for (const Dyad& dyad : scattered_dyads(poses_.distinct, design_size(), require, drawn, random)) {
            if (dyads.size() < most && std::holds_alternative<RRDyad>(dyad) && !is_outside(dyad)) {
                dyads.push_back(dyad);
            }
        }
        return dyads;
    }

    std::vector<Dyad> finite_dyads() {
        if (!task_.picks.empty()) {
            solution_.notes.push_back(
                tr("These poses leave no choice of pivots, so the picked ones are not used."));
        }
        details_.picked.resize(task_.picks.size());
        return space().members();
    }

    std::vector<Dyad> picked_dyads() {
        std::vector<Dyad> dyads;
        const int decimals = decimals_for(poses_.size, 4);
        for (const PivotPick& pick : task_.picks) {
            const std::optional<Dyad> dyad = details_.picked.emplace_back(space().dyad_at(pick));
            const std::string at = format_point(pick.point, decimals);
            const std::string name = pick.end == DyadEnd::Fixed ? tr("The fixed pivot at {}", at)
                                                                : tr("The moving pivot at {}", at);
            if (!dyad) {
                solution_.notes.push_back(tr("{} gives no dyad: move it.", name));
            } else if (std::any_of(dyads.begin(), dyads.end(),
                                   [&](const Dyad& other) { return same(*dyad, other); })) {
                solution_.notes.push_back(tr("{} gives the same dyad as an earlier pick.", name));
            } else {
                dyads.push_back(*dyad);
                const Vec2 placed = pivot(*dyad, pick.end).value_or(pick.point);
                if (distance(placed, pick.point) > 10 * tolerance::table * poses_.size) {
                    solution_.notes.push_back(tr("{} is not possible for these poses, so exact linkages use "
                                                 "the nearest possible one, {}.",
                                                 name, format_point(placed, decimals)));
                }
            }
        }
        return dyads;
    }

    /// The chosen linkage as the task now has it, added to the pairs if it is not among them.
    std::optional<FourBar> include_chosen(std::vector<FourBar>& pairs, const std::vector<Dyad>& given,
                                          bool proposing) {
        const FourBar* earlier = options_.chosen ? std::get_if<FourBar>(&*options_.chosen) : nullptr;
        std::optional<FourBar> wanted = earlier != nullptr ? std::optional(*earlier) : std::nullopt;
        if (wanted && options_.keep != Keep::Dimensions) {
            wanted = proposing ? carried(*wanted, given) : nearest_pair(*wanted, pairs);
        }
        if (!wanted) {
            return std::nullopt;
        }
        // The saved dimensions replace a solver's equal ones, so that saving again changes no digit.
        const std::size_t duplicate_count = std::erase_if(pairs, [&](const FourBar& pair) {
            return (same(pair.driver, wanted->driver) && same(pair.follower, wanted->follower)) ||
                   (same(pair.driver, wanted->follower) && same(pair.follower, wanted->driver));
        });
        const double error = misfit_of(*wanted);
        if (duplicate_count == 0 && !many() && !has_tolerances(poses_.importance) &&
            options_.keep == Keep::Dimensions && error > 10 * tolerance::table * poses_.size) {
            solution_.notes.push_back(
                tr("The saved linkage is kept unchanged, but its joints miss these poses by up to {}.",
                   format_number(error, 3)));
        }
        pairs.push_back(*wanted);
        return wanted;
    }

    std::optional<FourBar> carried(const FourBar& earlier, const std::vector<Dyad>& picked) const {
        std::optional<Dyad> driver = space().carried(earlier.driver);
        std::optional<Dyad> follower = space().carried(earlier.follower);
        if (!picked.empty()) {
            (gap(picked[0], earlier.driver) < gap(picked[0], earlier.follower) ? driver : follower) =
                picked[0];
        }
        if (!driver || !follower || same(*driver, *follower)) {
            return std::nullopt;
        }
        return FourBar{*driver, *follower};
    }

    std::optional<FourBar> nearest_pair(const FourBar& earlier, const std::vector<FourBar>& pairs) {
        std::optional<FourBar> nearest;
        for (const FourBar& pair : pairs) {
            for (const FourBar& tried : {pair, pair.swapped()}) {
                nearest = !nearest || gap(tried, earlier) < gap(*nearest, earlier) ? tried : nearest;
            }
        }
        // Two of five poses' four dyads can merge and turn complex, and a drag may bring them back.
        constexpr double too_far_to_be_it = 0.3;
        solution_.chosen_is_stand_in = details_.freedom == PivotFreedom::None && pairs.size() <= 1 &&
                                       !many() && !has_tolerances(poses_.importance) &&
                                       (!nearest || gap(*nearest, earlier) > too_far_to_be_it);
        return nearest;
    }

    void add_dyad(const Dyad& dyad) {
        if (std::none_of(details_.dyads.begin(), details_.dyads.end(),
                         [&](const MeasuredDyad& known) { return same(known.dyad, dyad); })) {
            details_.dyads.push_back({dyad, dyad_error(dyad, poses_.distinct, poses_.size)});
        }
    }

    void add_all(const std::vector<Dyad>& dyads, std::vector<FourBar>& pairs) {
        for (std::size_t i = 0; i < dyads.size(); ++i) {
            add_dyad(dyads[i]);
            for (std::size_t j = i + 1; j < dyads.size(); ++j) {
                const FourBar pair{dyads[i], dyads[j]};
                if (std::count(pairs.begin(), pairs.end(), pair) +
                        std::count(pairs.begin(), pairs.end(), pair.swapped()) ==
                    0) {
                    pairs.push_back(pair);
                }
            }
        }
    }

    void measure_all(const std::vector<FourBar>& pairs) {
        for (std::size_t i = 0; i < pairs.size() && !options_.stop.stop_requested(); ++i) {
            add_dyad(pairs[i].driver);
            add_dyad(pairs[i].follower);
            for (const FourBar& four_bar : {pairs[i], pairs[i].swapped()}) {
                if (std::optional<Linkage> linkage = measure(four_bar, poses_)) {
                    solution_.linkages.push_back(std::move(*linkage));
                }
            }
            if (options_.on_progress) {
                options_.on_progress(static_cast<double>(i + 1) / static_cast<double>(pairs.size()));
            }
        }
    }

    const PlanarMotionTask& task_;
    const PoseSet& poses_;
    const SolveOptions& options_;
    TaskFrame frame_;
    ExplainedSpace explained_;
    PlanarMotionDetails details_;
    Solution solution_;
};

FitGoals goals_of(const PlanarMotionTask& task, const PoseSet& poses, double transmission_limit) {
    FitGoals fit{.aim = Aim::Pose, .centre = mean_origin(poses.distinct), .unit = poses.size};
    for (std::size_t i = 0; i < poses.distinct.size(); ++i) {
        fit.goals.push_back({fit.reduced(poses.distinct[i].position), poses.distinct[i].angle.rotor(),
                             poses.importance[i].weight.value_or(1), poses.importance[i].exact});
        fit.goals.back().row = poses.first_use[i];
    }
    for (const PivotPick& pick : task.picks) {
        if (pick.end == DyadEnd::Fixed && fit.limits.pivots.size() < 2) {
            fit.limits.pivots.push_back(in_plane(fit.reduced(pick.point)));
        }
    }
    fit.limit_to(task.require, transmission_limit, poses.distinct.front());
    return fit;
}

} // namespace

Solution solve_task(const PlanarMotionTask& task, const SolveOptions& options) {
    const PoseSet poses(task.plain_poses(), importance_of(task.poses));
    Solution solution{.details = PlanarMotionDetails{}};
    if (poses.distinct.size() >= 2) {
        solution = solve_with_links(
            {task.link_choice,
             task.require,
             {.size = poses.size, .details = PlanarMotionDetails{}},
             [&] { return goals_of(task, poses, options.transmission_limit); },
             [&](const LinkageShape& shape) { return measure_any(shape, poses); },
             [&](const SolveOptions& steered) { return MotionSolver(task, poses, steered).run(); },
             poses.distinct.size() > most_exact_poses ? std::optional(0.03 * poses.size) : std::nullopt},
            options);
    } else {

        solution.notes.push_back(tr("A linkage needs at least two different poses to move between."));
    }
    if (const std::optional<std::string> note = poses.note()) {
        solution.notes.insert(solution.notes.begin(), *note);
    }
    solution.size = poses.size;
    return solution;
}

void scale(PlanarMotionTask& task, double factor) {
    for (TaskPose& entry : task.poses) {
        entry.pose.position = factor * entry.pose.position;
        scale(entry.importance, factor);
    }
    scale(task.link_choice, factor);
    scale(task.require, factor, true);
    for (PivotPick& pick : task.picks) {
        pick.point = factor * pick.point;
        if (pick.partner) {
            pick.partner = factor * *pick.partner;
        }
    }
    for (Vec2& corner : task.body) {
        corner = factor * corner;
    }
}

std::vector<Pose2> PlanarMotionTask::plain_poses() const {
    std::vector<Pose2> plain;
    plain.reserve(poses.size());
    for (const TaskPose& entry : poses) {
        plain.push_back(entry.pose);
    }
    return plain;
}

Solution measure_task(const PlanarMotionTask& task, const LinkageShape& shape) {
    const PoseSet poses(task.plain_poses(), importance_of(task.poses));
    return solution_with(measure_any(shape, poses), poses.size);
}

TaskTraits traits_of(const PlanarMotionTask& task) {
    return {.overlays = linkage_overlays({&Overlays::loci, &Overlays::poles}),
            .region_frame = task.poses.empty() ? Pose3{} : in_plane(task.poses.front().pose)};
}

Importance importance_of(const PlanarMotionTask& task, std::size_t index) {
    return task.poses[index].importance;
}

} // namespace lw
