#include "core/tasks/motion/space/on_sphere.h"

#include "core/families/skew/skew_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/usable_designs.h"
#include "core/text/tr.h"

namespace lw {

namespace {

std::vector<AxisPair> picked_pairs(const SphereDyads& dyads, const std::vector<SpacePick>& picks,
                                   std::vector<std::string>& notes) {
    std::vector<AxisPair> pairs;
    for (const SpacePick& pick : picks) {
        const std::string along = format_direction(pick.at);
        const std::string name =
            pick.end == DyadEnd::Fixed ? tr("The fixed axis {}", along) : tr("The moving axis {}", along);
        const std::optional<AxisPair> pair = norm(pick.at) > 0 ? dyads.at(pick) : std::nullopt;
        if (!pair) {
            notes.push_back(tr("{} gives no dyad: move it.", name));
        } else if (std::any_of(pairs.begin(), pairs.end(), [&](const AxisPair& other) {
                       return gap_between(*pair, other) < tolerance::same_root;
                   })) {
            notes.push_back(tr("{} gives the same dyad as an earlier pick.", name));
        } else if (pairs.push_back(*pair);
                   norm(cross((*pair)[pick.end], unit(pick.at))) > 10 * tolerance::table) {
            notes.push_back(
                tr("{} is not possible for these poses, so exact linkages use the nearest possible one, {}.",
                   name, format_direction((*pair)[pick.end])));
        }
    }
    return pairs;
}

/// What the two dyads of an earlier linkage have become.
std::optional<std::array<AxisPair, 2>> followed(const SkewFourBar& earlier, const SphereDyads& dyads,
                                                const std::vector<AxisPair>& given) {
    const std::array was{axes_of(earlier.driver), axes_of(earlier.follower)};
    const auto gap = [&](const std::array<AxisPair, 2>& pair) {
        return gap_between(pair[0], was[0]) + gap_between(pair[1], was[1]);
    };
    std::optional<std::array<AxisPair, 2>> nearest;
    for (const AxisPair& driver : given) {
        for (const AxisPair& follower : given) {
            if (&driver != &follower && (!nearest || gap({driver, follower}) < gap(*nearest))) {
                nearest = {driver, follower};
            }
        }
    }
    if (nearest || dyads.freedom() == PivotFreedom::None) {
        return nearest;
    }
    std::array now{dyads.carried(was[0]), dyads.carried(was[1])};
    if (!given.empty()) {
        now[gap_between(given[0], was[0]) < gap_between(given[0], was[1]) ? 0 : 1] = given[0];
    }
    return now[0] && now[1] ? std::optional(std::array{*now[0], *now[1]}) : std::nullopt;
}

} // namespace

std::vector<AxisPair> list_four_bars(const SphereDyads& dyads, const std::vector<SpacePick>& picks,
                                     const SpacePoseSet& poses, LoopType type, const BuildFourBar& build,
                                     Listing& listing, Solution& solution) {
    const bool finite = dyads.freedom() == PivotFreedom::None;
    if (finite && !picks.empty()) {
        solution.notes.push_back(tr("These poses leave no choice of axes, so the picked ones are not used."));
    }
    std::vector<AxisPair> given = finite ? dyads.members() : picked_pairs(dyads, picks, solution.notes);
    for (const AxisPair& driver : given) {
        for (const AxisPair& follower : given) {
            if (&driver != &follower) {
                listing.add(build(driver, follower));
            }
        }
    }
    if (!finite && given.size() < 2) {
        for (const SkewFourBar& linkage :
             propose(dyads.members(), given.empty() ? std::nullopt : std::optional(given[0]), poses,
                     listing.require(), listing.transmission_limit(), build)) {
            listing.add(linkage);
        }
    }
    if (const auto* earlier = listing.to_follow<SkewFourBar>(); earlier != nullptr && earlier->type == type) {
        const std::optional<std::array<AxisPair, 2>> now = followed(*earlier, dyads, given);
        solution.chosen_is_stand_in = !now;
        if (now) {
            listing.add_chosen(build((*now)[0], (*now)[1]));
        }
    }
    return given;
}

void list_dyads(const std::vector<AxisDyad>& given, const SpacePoseSet& poses, Solution& solution) {
    std::vector<MeasuredAxisDyad>& listed = solution.get<SpaceMotionDetails>().dyads;
    const auto add = [&](const AxisDyad& dyad) {
        if (std::none_of(listed.begin(), listed.end(), [&](const MeasuredAxisDyad& known) {
                return known.dyad.joints == dyad.joints &&
                       gap_between(axes_of(known.dyad), axes_of(dyad)) < 10 * tolerance::same_root &&
                       distance(known.dyad.fixed.point, dyad.fixed.point) < tolerance::table * poses.size;
            })) {
            listed.push_back({dyad, dyad_error(dyad, poses.distinct, poses.size)});
        }
    };
    std::for_each(given.begin(), given.end(), add);
    for (const Linkage& linkage : solution.linkages) {
        if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
            add(skew->driver);
            add(skew->follower);
        }
    }
}

void solve_on_sphere(const SpacePoseSet& poses, const Pivot& pivot, const std::vector<SpacePick>& picks,
                     const Requirements& require, Target target, const SolveOptions& options,
                     Solution& solution) {
    const SphereDyads dyads(poses);
    auto& details = solution.get<SpaceMotionDetails>();
    details.freedom = dyads.freedom();
    details.curves = dyads.curves();
    if (dyads.hinge()) {
        solution.notes.push_back(
            tr("All poses are rotations about the same axis {}, so a single hinge is enough and no four-bar "
               "is needed. To get a linkage, tilt one of the poses.",
               format_direction(*dyads.hinge())));
        return;
    }
    if (dyads.freedom() == PivotFreedom::Family) {
        solution.notes.push_back(
            tr("The five poses are special, so there is a whole family of dyads. Some of them are listed."));
    }
    Listing listing(poses, require, options, solution);
    const auto build = [&](const AxisPair& driver, const AxisPair& follower) {
        return spherical_four_bar(driver, follower, pivot, poses.distinct);
    };
    std::vector<AxisDyad> given;
    for (const AxisPair& axes :
         list_four_bars(dyads, picks, poses, LoopType::Spherical, build, listing, solution)) {
        given.push_back(spherical_dyad(axes, pivot, poses.distinct));
    }
    const std::optional<LinkageShape> wanted = listing.measure_all(target);
    if (is_fitted(poses.distinct.size(), details.freedom)) {
        std::erase_if(solution.linkages, [&](const Linkage& linkage) {
            const auto misses = [&](const AxisDyad& dyad) {
                return dyad_error(dyad, poses.distinct, poses.size) > 10 * tolerance::table * poses.size;
            };
            const auto* pair = std::get_if<SkewFourBar>(&linkage.shape);
            return pair != nullptr && linkage.shape != saved_in(options) &&
                   (misses(pair->driver) || misses(pair->follower));
        });
    }
    const bool proposing = details.freedom != PivotFreedom::None && given.size() < 2;
    make_usable(
        solution, wanted,
        {poses, poses.importance, poses.size, require, options, details.freedom,
         details.freedom != PivotFreedom::None ? picks : std::vector<SpacePick>{}, target},
        [&](PoseSearch& search) { return fit_poses(poses, pivot, search); }, given.size(), proposing);
    list_dyads(given, poses, solution);
}

} // namespace lw
