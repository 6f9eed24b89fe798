#include "core/families/skew/skew_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/space/bennett.h"
#include "core/tasks/motion/space/on_legs.h"
#include "core/tasks/motion/space/on_sphere.h"
#include "core/tasks/motion/space/recognition.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/text/tr.h"

namespace lw {

namespace {

constexpr std::size_t conditions_of_a_leg = 7;

SpaceMotionDetails& details_of(Solution& solution) {
    return solution.get<SpaceMotionDetails>();
}

/// What both kinds of task begin with. False if there is nothing to design.
bool begin(const SpacePoseSet& poses, Solution& solution) {
    constexpr std::size_t most_screws = 100;
    solution.size = poses.size;
    if (const std::optional<std::string> note = poses.note()) {
        solution.notes.push_back(*note);
    }
    for (std::size_t i = 1; i < std::min(poses.distinct.size(), most_screws + 1); ++i) {
        const Pose3& from = poses.distinct[i - 1];
        const Pose3& to = poses.distinct[i];
        details_of(solution).screws.push_back(
            {{poses.first_use[i - 1], poses.first_use[i]},
             screw_of(to * from.inverse(), 0.5 * (from.position + to.position))});
    }
    if (poses.distinct.size() < 2) {
        solution.notes.push_back(tr("A linkage needs at least two different poses to move between."));
    }
    return poses.distinct.size() >= 2;
}

void solve_in_plane(const SpatialMotionTask& task, const SpacePoseSet& poses, const PlanePlacement& placement,
                    const SolveOptions& options, Solution& solution) {
    PlanarMotionTask flat_task{.poses = {}, .require = task.require};
    for (std::size_t i = 0; i < poses.distinct.size(); ++i) {
        flat_task.poses.push_back({placement.flattened(poses.distinct[i]), poses.importance[i]});
    }
    for (const SpacePick& pick : task.picks) {
        flat_task.picks.push_back({pick.end, flat(placement.frame(pick.end).inverse().to_world(pick.at))});
    }
    SolveOptions flat_options = options;
    const auto* earlier = options.chosen ? std::get_if<PlacedFourBar>(&*options.chosen) : nullptr;
    flat_options.chosen = earlier != nullptr ? std::optional<LinkageShape>(earlier->linkage) : std::nullopt;
    flat_options.on_provisional = {};
    Solution found = solve_task(flat_task, flat_options);

    std::optional<LinkageShape> wanted;
    for (const Linkage& linkage : found.linkages) {
        const bool chosen = &linkage == found.chosen_linkage();
        const bool saved = chosen && earlier != nullptr && options.keep == Keep::Dimensions &&
                           linkage.four_bar() == earlier->linkage;
        if (std::optional<Linkage> placed =
                measure(saved ? *earlier : PlacedFourBar{linkage.four_bar(), placement}, poses)) {
            wanted = chosen ? placed->shape : wanted;
            solution.linkages.push_back(std::move(*placed));
        }
    }
    choose(solution, wanted);
    solution.chosen_is_stand_in = found.chosen_is_stand_in;
    solution.provisional = found.provisional;
    solution.notes.insert(solution.notes.end(), found.notes.begin(), found.notes.end());
    SpaceMotionDetails& details = details_of(solution);
    details.planar = std::move(found.get<PlanarMotionDetails>());
    details.freedom = details.planar.freedom;
}

/// Whether the constraints make up what the poses lack, with a note on what to change if they do not.
bool fixes_legs(std::size_t poses, std::size_t constraints, std::vector<std::string>& notes) {
    const std::size_t needed = conditions_of_a_leg - std::min(poses, conditions_of_a_leg);
    const auto of_poses = [](std::size_t count) { return tr_n("{} pose", "{} poses", count); };
    const auto of_constraints = [](std::size_t count) {
        return count == 0 ? tr("no constraint") : tr_n("{} constraint", "{} constraints", count);
    };
    if (constraints > needed) {
        const std::string spare = of_constraints(constraints - needed);
        notes.push_back(tr_n(
            "{1} allow {2}, but there is {0}: remove {3}.", "{1} allow {2}, but there are {0}: remove {3}.",
            constraints, of_poses(poses), of_constraints(needed),
            poses <= conditions_of_a_leg ? tr("{}, or the same number of poses", spare) : spare));
    } else if (constraints < needed && (constraints > 0 || poses > 3)) {
        notes.push_back(tr("The legs of a platform need seven conditions, but {} with {} give {}. Add {}, or "
                           "the same number of planes or spheres for the joints to lie on.",
                           of_poses(poses), of_constraints(constraints), poses + constraints,
                           of_poses(needed - constraints)));
    } else if (constraints > 3) {
        notes.push_back(tr("With so few poses, the constraints alone would determine the legs. Use at least "
                           "four poses and at most three constraints."));
    }
    return constraints == needed && constraints <= 3;
}

/// Three poses: the Bennett linkage, and a choice of RCCC linkages.
void list_loops(const SpatialMotionTask& task, const SpacePoseSet& poses, Listing& listing,
                Solution& solution) {
    const SphereDyads directions(poses);
    details_of(solution).freedom = directions.freedom();
    if (directions.freedom() != PivotFreedom::None) {
        const auto build = [&](const AxisPair& driver, const AxisPair& follower) {
            return rccc_four_bar(driver, follower, poses);
        };
        list_four_bars(directions, task.picks, poses, LoopType::Rccc, build, listing, solution);
    } else {
        solution.notes.push_back(tr("The poses are rotations about parallel axes, so there is no four-bar "
                                    "with skew axes. Tilt one of the poses."));
    }
}

void list_bennett(const std::optional<SkewFourBar>& bennett, Listing& listing) {
    if (!bennett) {
        return;
    }
    listing.add(*bennett);
    if (const auto* earlier = listing.to_follow<SkewFourBar>();
        earlier != nullptr && earlier->type == LoopType::Bennett) {
        const auto gap = [&](const AxisDyad& dyad) {
            return gap_between(axes_of(dyad), axes_of(earlier->driver));
        };
        listing.add_chosen(gap(bennett->driver) <= gap(bennett->follower) ? *bennett : bennett->swapped());
    }
}

/// Five poses: the spherical solution gives the directions, and the rest is linear.
std::vector<AxisDyad> cylindrical_dyads(const SpacePoseSet& poses, std::vector<std::string>& notes) {
    const SphereDyads directions(poses);
    if (directions.hinge() || directions.freedom() != PivotFreedom::None) {
        notes.push_back(tr("These five orientations allow a whole family of axes, so the program does not "
                           "search for CC dyads."));
        return {};
    }
    const Vec3 centre = centroid(positions_of({}, poses.distinct));
    std::vector<AxisDyad> dyads;
    for (const AxisPair& axes : directions.members()) {
        dyads.push_back(skew_dyad(AxisJoints::CC, axes, poses.distinct, centre));
    }
    notes.push_back(dyads.empty()
                        ? tr("No real CC dyad passes through these five poses.")
                        : tr("{} CC dyads pass through these five poses. Any two of them leave the body two "
                             "degrees of freedom, so one driver is not enough to move it through the poses.",
                             dyads.size()));
    return dyads;
}

void solve_in_space(const SpatialMotionTask& task, const SpacePoseSet& poses, const SolveOptions& options,
                    Solution& solution) {
    constexpr std::size_t most_listed = 8;
    constexpr double from_a_bennett = 0.005; // task sizes
    const std::vector<Pose3>& all = poses.distinct;
    const bool plain = task.constraints.empty();
    Listing listing(poses, task.require, options, solution);
    std::optional<SkewFourBar> bennett;
    std::vector<AxisDyad> given;
    if (plain && all.size() == 2) {
        solution.notes.push_back(tr("Two poses differ by one screw motion, which a single helical joint can "
                                    "produce. Add a third pose for a Bennett or an RCCC linkage."));
    } else if (plain && all.size() == 3) {
        list_loops(task, poses, listing, solution);
        if (bennett = bennett_through({all[0], all[1], all[2]}); !bennett) {
            solution.notes.push_back(tr("There is no Bennett linkage, because two of the poses differ by a "
                                        "pure rotation or a pure translation, or nearly so."));
        }
    } else if (plain) {
        if (bennett = fitted_bennett(poses, from_a_bennett); bennett) {
            solution.notes.push_back(tr("The poses come from a Bennett linkage, which is fitted to them."));
        }
        if (all.size() == 5) {
            given = cylindrical_dyads(poses, solution.notes);
        }
    }
    list_bennett(bennett, listing);
    // Closely spaced poses of a platform also fit a Bennett linkage, so that one does not rule the other out.
    const std::size_t earlier_note_count = solution.notes.size();
    const bool is_clearly_bennett =
        bennett && dyad_error(bennett->driver, all, poses.size) < tolerance::same_root * poses.size;
    if (!is_clearly_bennett && fixes_legs(all.size(), task.constraints.size(), solution.notes)) {
        list_platforms(task, poses, options, listing, solution);
    }
    if (bennett && details_of(solution).legs.size() < platform_legs) {
        details_of(solution).legs.clear();
        solution.notes.resize(earlier_note_count);
    }
    listing.finish(most_listed);
    list_dyads(given, poses, solution);
}

} // namespace

Solution solve_task(const SphericalMotionTask& task, const SolveOptions& options) {
    const SpacePoseSet poses(plain_poses(task.poses), importance_of(task.poses));
    const Pivot pivot{{{}, task.radius}};
    Solution solution{.details = SpaceMotionDetails{.space = Space::Spherical, .sphere = pivot.sphere}};
    if (begin(poses, solution)) {
        solve_on_sphere(poses, pivot, task.picks, task.require, Target::Orientation, options, solution);
        SpaceMotionDetails& details = details_of(solution);
        details.judge = PairJudge::of(poses.distinct, task.require, task.radius);
        if (!task.picks.empty() && !details.dyads.empty()) {
            details.picked_axis = details.dyads.front().dyad.fixed.along;
        }
    }
    return solution;
}

Solution solve_task(const SpatialMotionTask& task, const SolveOptions& options) {
    const SpacePoseSet poses(plain_poses(task.poses), importance_of(task.poses));
    Solution solution{.details = SpaceMotionDetails{}};
    if (!begin(poses, solution)) {
        return solution;
    }
    SpaceMotionDetails& details = details_of(solution);
    const std::string unused =
        task.constraints.empty()
            ? ""
            : " " + tr("The constraints are for the legs of a platform, and are not used.");
    if (details.placement = plane_of(poses); details.placement) {
        details.space = Space::Planar;
        solution.notes.push_back(
            tr("The poses are a planar motion, in planes normal to {}, so they are solved as a planar task.",
               format_direction(details.placement->world.rotation.z)) +
            unused);
        solve_in_plane(task, poses, *details.placement, options, solution);
    } else if (const std::optional<Pivot> pivot = pivot_of(poses)) {
        details.space = Space::Spherical;
        details.sphere = pivot->sphere;
        details.centre_in_body = pivot->in_body;
        solution.notes.push_back(
            tr("The poses are a spherical motion about {}, so they are solved as a spherical task.",
               format_point(pivot->sphere.centre, decimals_for(poses.size, 4))) +
            unused);
        std::vector<SpacePick> picks = task.picks;
        for (SpacePick& pick : picks) {
            pick.at = pick.at - (pick.end == DyadEnd::Fixed ? pivot->sphere.centre : pivot->in_body);
        }
        solve_on_sphere(poses, *pivot, picks, task.require, Target::Pose, options, solution);
    } else {
        solve_in_space(task, poses, options, solution);
    }
    return solution;
}

} // namespace lw
