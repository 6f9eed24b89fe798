#include "core/tasks/motion/pose_fit.h"

#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/tasks/fit/candidates.h"
#include "core/tasks/fit/race.h"
#include "core/tasks/fit/refinement.h"
#include "core/tasks/fit/trade.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/planar/fitted_dyads.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/passage.h"

namespace lw {

namespace {

constexpr std::size_t most_sampled = 16;
constexpr std::size_t most_results = 5; ///< Of those with the least error.
constexpr std::size_t dyads_on_a_pick = 10;

/// All that differs between the plane and the sphere.
struct Surface {
    FitTask task;
    /// Every ordered pair of about so many dyads that come near the sample's poses.
    std::function<std::vector<LinkageShape>(const FitTask& sample, std::size_t dyads, Random&)> pairs;
    /// The exact linkages of five poses that are moved at random within their tolerances.
    std::function<std::vector<LinkageShape>(const FitTask& sample, Random&)> nudged;
    std::function<std::optional<Linkage>(const LinkageShape&)> measure;
};

template <class Pose>
FitTask task_of(const PoseSetOf<Pose>& poses, PlainPoses plain, const auto& goal_of) {
    FitTask task;
    for (std::size_t i = 0; i < poses.distinct.size(); ++i) {
        const Importance& importance = poses.importance[i];
        Goal& goal = task.goals.emplace_back(goal_of(poses.distinct[i]));
        goal.weight = importance.weight.value_or(1);
        goal.exact = importance.exact || (plain == PlainPoses::Exact && !importance.tolerance);
        if (importance.tolerance) {
            goal.tolerance = {importance.tolerance->position / poses.size, importance.tolerance->angle};
        }
        goal.along =
            i == 0 ? 0
                   : task.goals[i - 1].along +
                         pose_distance(poses.distinct[i], poses.distinct[i - 1], poses.size) / poses.size;
    }
    balance_weights(task.goals);
    return task;
}

/// What a random start may move a pose by. One without a tolerance that may move at all is given a little.
PoseTolerance allowed_shift(const Goal& goal, double usual) {
    return goal.exact ? PoseTolerance{} : goal.tolerance.value_or(PoseTolerance{usual, usual});
}

template <class Item>
std::vector<LinkageShape> all_pairs(const std::vector<Item>& dyads, const auto& build) {
    std::vector<LinkageShape> pairs;
    for (const Item& driver : dyads) {
        for (const Item& follower : dyads) {
            if (&driver != &follower) {
                pairs.emplace_back(build(driver, follower));
            }
        }
    }
    return pairs;
}

std::vector<Candidate> starts_for(const Surface& surface, const FitTask& sample,
                                  const SolveOptions& options) {
    Random random(6);
    std::vector<LinkageShape> shapes = surface.pairs(sample, options.preview ? 10 : 44, random);
    for (int trial = 0; trial < (options.preview ? 5 : 100) && sample.goals.size() >= 5; ++trial) {
        for (const LinkageShape& shape : surface.nudged(sample, random)) {
            shapes.push_back(shape);
        }
    }
    std::vector<Candidate> starts(shapes.size());
    for_each_index(
        shapes.size(),
        [&](std::size_t i) {
            if (std::optional<Candidate> start = candidate_of(shapes[i], sample)) {
                refine(*start, sample, 0, 0.5);
                starts[i] = std::move(*start);
            }
        },
        options.stop, options.threads);
    return starts;
}

template <class Pose>
PoseFit sorted_out(const std::vector<Candidate>& best, const Surface& surface, const PoseSetOf<Pose>& poses,
                   const PoseSearch& search) {
    std::vector<std::optional<Linkage>> measured(best.size());
    for_each_index(
        best.size(),
        [&](std::size_t i) {
            measured[i] = is_on_held_pins(best[i], surface.task)
                              ? surface.measure(shape_of(best[i], surface.task))
                              : std::nullopt;
        },
        search.options.stop, search.options.threads);
    PoseFit fit;
    for (std::optional<Linkage>& linkage : measured) {
        if (linkage && linkage->verdict.defect == Defect::None &&
            fit.tally.passes(misses_of(*linkage, search.require))) {
            (keeps_to(*linkage, poses, poses.importance, search.plain, poses.size) ? fit.linkages
                                                                                   : fit.outside)
                .push_back(std::move(*linkage));
        }
    }
    return fit;
}

template <class Pose>
PoseFit search_on(Surface surface, const PoseSetOf<Pose>& poses, PoseSearch& search) {
    constexpr std::array in_full{Round{260, 8, 1}, Round{60, 20, 3}, Round{20, 60, 10}};
    constexpr std::array in_a_preview{Round{16, 8, 1}, Round{4, 15, 5}};
    const SolveOptions& options = search.options;
    surface.task.limit_to(search.require, true);
    surface.task = FitTask(Sample(surface.task, most_refined_goals).task());
    const FitProblem problem{surface.task, search.require, options, [&](const Candidate& one) {
                                 return surface.measure(shape_of(one, surface.task));
                             }};
    std::vector<Candidate> best;
    std::vector<Candidate> traded;
    std::optional<Candidate> followed = options.chosen && options.keep != Keep::Dimensions
                                            ? candidate_of(*options.chosen, surface.task)
                                            : std::nullopt;
    if (const std::optional<Linkage> earlier = followed ? problem.measure(*followed) : std::nullopt) {
        // Few poses are cheap, and a repair is lost unless it ends inside its tolerances and regions.
        const bool few = surface.task.goals.size() <= most_exact_poses;
        follow_task(*followed, *earlier, problem, few ? 150 : options.preview ? 10 : 40);
    }
    if (!followed || !options.preview) {
        const Sample sample(surface.task, most_sampled);
        const auto tell = [&](const std::vector<Candidate>& leaders) {
            search.on_best(sorted_out(leaders, surface, poses, search));
        };
        std::vector<Candidate> starts = starts_for(surface, sample.task(), options);
        best =
            sample.best_of(starts, options.preview ? std::span<const Round>(in_a_preview) : in_full,
                           most_results + 2, options, search.on_best ? RoundCallback(tell) : RoundCallback());
        if (search.plain == PlainPoses::Fitted && poses.distinct.size() > most_exact_poses &&
            !options.preview) {
            add_unlimited(best, surface.task, search.require, options);
        }
        traded = options.preview ? traded
                                 : candidates_within_limit(problem, std::move(starts), best, most_sampled);
    }
    if (followed) {
        for (std::vector<Candidate>* found : {&best, &traded}) {
            std::erase_if(*found, [&](const Candidate& other) { return resemble(other, *followed, 0.02); });
        }
        best.insert(best.begin(), *followed);
    }
    PoseFit fit = sorted_out(best, surface, poses, search);
    if (const std::optional<Linkage> now =
            followed ? surface.measure(shape_of(*followed, surface.task)) : std::nullopt) {
        search.followed = now->shape;
    }
    fit.linkages.resize(std::min(fit.linkages.size(), most_results));
    PoseFit more = sorted_out(traded, surface, poses, search);
    std::move(more.linkages.begin(), more.linkages.end(), std::back_inserter(fit.linkages));
    std::move(more.outside.begin(), more.outside.end(), std::back_inserter(fit.outside));
    return fit;
}

} // namespace

bool has_tolerances(const std::vector<Importance>& importance) {
    return std::any_of(importance.begin(), importance.end(),
                       [](const Importance& one) { return one.tolerance && !one.exact; });
}

bool keeps_to(const Linkage& linkage, const Repeats& repeats, const std::vector<Importance>& importance,
              PlainPoses plain, double size) {
    for (std::size_t i = 0; i < importance.size(); ++i) {
        const Visit& visit = linkage.verdict.visits[repeats.first_use[i]];
        const std::optional<PoseTolerance>& allowed = importance[i].tolerance;
        const bool exact = importance[i].exact || (plain == PlainPoses::Exact && !allowed);
        if (exact ? visit.error > tolerance::same_root * size
                  : allowed && tolerance_used(visit.shift, *allowed, size) > 1) {
            return false;
        }
    }
    return true;
}

void rank_by_error(std::vector<Linkage>& linkages, const std::vector<Importance>& of_each,
                   const std::vector<std::size_t>& first_use, double size) {
    const auto error_of = [&](const Linkage& linkage) {
        double sum = 0;
        for (std::size_t i = 0; i < of_each.size(); ++i) {
            sum += of_each[i].weight.value_or(1) *
                   std::pow(linkage.verdict.visits[first_use[i]].error / size, 2);
        }
        return linkage.error.max < tolerance::same_root * size ? 0 : sum;
    };
    std::stable_sort(linkages.begin(), linkages.end(), [&](const Linkage& a, const Linkage& b) {
        return a.verdict.defect != b.verdict.defect ? a.verdict.defect < b.verdict.defect
                                                    : error_of(a) < error_of(b);
    });
}

PoseFit fit_poses(const PoseSet& poses, PoseSearch& search) {
    const Vec2 centre = mean_origin(poses.distinct);
    const double size = poses.size;
    Surface surface{task_of(poses, search.plain,
                            [&](const Pose2& pose) {
                                return Goal{in_plane((pose.position - centre) / size), pose.angle};
                            }),
                    {},
                    {},
                    {}};
    surface.task.centre = centre;
    surface.task.size = size;
    surface.task.body =
        poses.body ? BodyExtent{poses.body->centre / size, poses.body->radius / size} : BodyExtent{};
    for (const auto& [end, at] : search.picks) {
        surface.task.held.push_back(
            {end, in_plane(end == DyadEnd::Fixed ? surface.task.reduced(flat(at)) : flat(at) / size)});
    }
    const auto pose_of = [=](const Goal& goal) {
        return Pose2{centre + size * flat(goal.position), goal.angle};
    };
    const auto build = [](const Dyad& driver, const Dyad& follower) { return FourBar{driver, follower}; };
    surface.pairs = [&](const FitTask& sample, std::size_t count, Random& random) {
        std::vector<Pose2> sampled;
        std::transform(sample.goals.begin(), sample.goals.end(), std::back_inserter(sampled), pose_of);
        std::vector<Dyad> dyads = poses.distinct.size() >= 5 ? fitted_dyads(poses) : std::vector<Dyad>{};
        for (const Dyad& dyad :
             scattered_dyads(sampled, size, search.require, count - dyads.size(), random)) {
            dyads.push_back(dyad);
        }
        dyads.resize(search.picks.size() < 2 ? dyads.size() : 0); // with two picks no dyad is free
        for (std::size_t i = 0; i < dyads_on_a_pick * search.picks.size(); ++i) {
            const SpacePick& pick = search.picks[i % search.picks.size()];
            dyads.push_back(crank_from(pick.end, flat(pick.at), sampled, size, search.require, random));
        }
        return all_pairs(dyads, build);
    };
    surface.nudged = [&](const FitTask& sample, Random& random) {
        std::vector<Pose2> five;
        const double usual = random.between(0, 0.1);
        for (const Goal& goal : some_of<Goal>(sample.goals, 5, random)) {
            const PoseTolerance allowed = allowed_shift(goal, usual);
            const double out = size * allowed.position * std::sqrt(random.between(0, 1));
            const Vec2 shift = out * direction(random.between(0, full_turn));
            five.push_back(
                {pose_of(goal).position + shift, goal.angle + random.between(-allowed.angle, allowed.angle)});
        }
        std::vector<Dyad> dyads = five_pose_dyads(five, size).dyads;
        dyads.resize(std::min<std::size_t>(dyads.size(), 4));
        return all_pairs(dyads, build);
    };
    surface.measure = [&](const LinkageShape& shape) { return measure(std::get<FourBar>(shape), poses); };
    return search_on(std::move(surface), poses, search);
}

PoseFit fit_poses(const SpacePoseSet& poses, const Pivot& pivot, PoseSearch& search) {
    Surface surface{
        task_of(poses, search.plain, [](const Pose3& pose) { return Goal{.attitude = pose.rotation}; }),
        {},
        {},
        {}};
    surface.task.target = Target::Orientation;
    surface.task.size = pivot.sphere.radius;
    for (const auto& [end, at] : search.picks) {
        surface.task.held.push_back({end, unit(at)});
    }
    const auto attitudes_of = [](const std::vector<Goal>& goals) {
        std::vector<Pose3> attitudes;
        std::transform(goals.begin(), goals.end(), std::back_inserter(attitudes),
                       [](const Goal& goal) { return Pose3{goal.attitude}; });
        return attitudes;
    };
    const auto pairs_on = [&](const std::vector<AxisPair>& axes, const std::vector<Pose3>& attitudes) {
        return all_pairs(axes, [&](const AxisPair& driver, const AxisPair& follower) {
            return spherical_four_bar(driver, follower, pivot, attitudes);
        });
    };
    surface.pairs = [&](const FitTask& sample, std::size_t count, Random& random) {
        const std::vector<Pose3> sampled = attitudes_of(sample.goals);
        std::vector<AxisPair> axes =
            poses.distinct.size() >= 5 ? SphereDyads(poses).members() : std::vector<AxisPair>{};
        axes.resize(std::min<std::size_t>(axes.size(), 6));
        while (axes.size() < count * 3 / 4) {
            const DyadEnd end = axes.size() % 2 == 0 ? DyadEnd::Fixed : DyadEnd::Moving;
            const PivotRegion& region =
                end == DyadEnd::Fixed ? search.require.fixed_region : search.require.moving_region;
            const Vec3 anywhere{random.between(-1, 1), random.between(-1, 1), random.between(-1, 1)};
            axes.push_back(pair_on({end, region.empty() ? unit(anywhere) : point_in(region, true, random)},
                                   some_of<Pose3>(sampled, 3, random)));
        }
        for (std::size_t i = 0; i < dyads_on_a_pick * search.picks.size(); ++i) {
            const SpacePick& pick = search.picks[i % search.picks.size()];
            axes.push_back(pair_on({pick.end, unit(pick.at)}, some_of<Pose3>(sampled, 3, random)));
        }
        return pairs_on(axes, sampled);
    };
    surface.nudged = [&](const FitTask& sample, Random& random) {
        std::vector<Goal> five = some_of<Goal>(sample.goals, 5, random);
        const double usual = random.between(0, 0.05);
        for (Goal& goal : five) {
            const Vec3 turn{random.between(-1, 1), random.between(-1, 1), random.between(-1, 1)};
            goal.attitude =
                rotation_by((allowed_shift(goal, usual).angle / std::max(norm(turn), 1.0)) * turn) *
                goal.attitude;
        }
        const std::vector<AxisPair> axes = five_attitude_pairs(attitudes_of(five));
        return pairs_on({axes.begin(), axes.begin() + std::min<std::ptrdiff_t>(std::ssize(axes), 4)},
                        attitudes_of(five));
    };
    surface.measure = [&](const LinkageShape& shape) {
        return measure(with_short_links(std::get<SkewFourBar>(shape), pivot), poses);
    };
    return search_on(std::move(surface), poses, search);
}

} // namespace lw
