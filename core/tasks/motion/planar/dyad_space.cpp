#include "core/tasks/motion/planar/dyad_space.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/fitted_dyads.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/motion/planar/spaces.h"
#include "core/tasks/motion/planar/special_motions.h"
#include "core/text/tr.h"

namespace lw {
namespace {

constexpr std::size_t most_support = 12;

ExplainedSpace translation_space(const PoseSet& poses, std::vector<Pose2> support) {
    const double size = poses.size;
    ExplainedSpace result{
        open_space(items_at(support, well_spread<Pose2>(support, 3, size)), support, size), {}, support};
    const std::optional<Dyad> guide = result.space->dyad_at({DyadEnd::Moving, {}});
    if (!guide || dyad_error(*guide, poses.distinct, size) > tolerance::table * size) {
        result.space = listed_space({cross_slide_for(support)}, PivotFreedom::None, support, size);
        result.notes.push_back(tr("The poses are a pure translation along a path that is neither a circle "
                                  "nor a line. A cross slide keeps the "
                                  "angle, but no four-bar follows that path: put the poses on a circle or a "
                                  "line, or turn one of them."));
    } else if (support.size() == 2) {
        result.notes.push_back(
            tr("The two poses are a pure translation. A parallelogram or a slider keeps the angle all "
               "the way; other linkages tilt the body in between."));
    } else if (std::holds_alternative<RRDyad>(*guide)) {
        result.notes.push_back(
            tr("The poses are a pure translation along a circle. Every point of the body can be a moving "
               "pivot, and any two make a parallelogram."));
    } else {
        result.notes.push_back(
            tr("The poses are a pure translation along a line. Every point of the body can be a slider."));
    }
    return result;
}

ExplainedSpace finite_space(const PoseSet& poses) {
    if (poses.distinct.size() > most_exact_poses) {
        std::vector<Pose2> support =
            items_at(poses.distinct, well_spread<Pose2>(poses.distinct, most_support, poses.size));
        return {listed_space(fitted_dyads(poses), PivotFreedom::None, support, poses.size), {}, support};
    }
    ExplainedSpace result{nullptr, {}, poses.distinct};
    FivePoseDyads found = five_pose_dyads(result.support, poses.size);
    if (found.set == RootSet::Family) {
        result.notes.push_back(tr("The five poses are special (for example, four may share a pole), so there "
                                  "is a whole family of dyads. Some of them are listed."));
    }
    const PivotFreedom freedom = found.set == RootSet::Family ? PivotFreedom::Family : PivotFreedom::None;
    result.space = listed_space(std::move(found.dyads), freedom, result.support, poses.size);
    return result;
}

ExplainedSpace general_space(const PoseSet& poses) {
    if (poses.distinct.size() >= most_exact_poses) {
        return finite_space(poses);
    }
    return {poses.distinct.size() == 4 ? curve_space(poses.distinct, poses.size)
                                       : open_space(poses.distinct, poses.distinct, poses.size),
            {},
            poses.distinct};
}

} // namespace

ExplainedSpace dyad_space_of(const PoseSet& poses) {
    std::vector<Pose2> support =
        items_at(poses.distinct, well_spread<Pose2>(poses.distinct, most_support, poses.size));
    if (dyad_error(cross_slide_for(poses.distinct), poses.distinct, 1) < tolerance::same) {
        return translation_space(poses, std::move(support));
    }
    std::optional<SpecialMotion> special = special_motion(support, poses.size);
    if (special && support.size() < poses.distinct.size()) {
        special = special_motion(poses.distinct, poses.size);
    }
    if (!special) {
        return general_space(poses);
    }
    if (special->exact) {
        return {listed_space(std::move(special->members), PivotFreedom::Family, support, poses.size,
                             special->loci),
                {special->explanation},
                support};
    }
    // Rounded poses have exact dyads of their own, which may be the ones that the designer is after.
    ExplainedSpace result = general_space(poses);
    result.notes.insert(result.notes.begin(),
                        special->explanation + " " + tr("This is true to about four digits."));
    if (result.space->freedom() == PivotFreedom::None) {
        result.isolated = result.space->members();
        special->members.insert(special->members.begin(), result.isolated.begin(), result.isolated.end());
        result.space = listed_space(std::move(special->members), PivotFreedom::Family, support, poses.size,
                                    special->loci);
    }
    return result;
}

} // namespace lw
