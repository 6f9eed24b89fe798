#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/spaces.h"

namespace lw {
namespace {

class ListedSpace final : public DyadSpace {
public:
    ListedSpace(std::vector<Dyad> dyads, PivotFreedom freedom, std::vector<Pose2> poses, double size,
                const SliderLoci& loci)
        : dyads_(std::move(dyads)), freedom_(freedom), poses_(std::move(poses)),
          frame_(TaskFrame::of_origins(poses_, size)), loci_(loci) {}

    PivotFreedom freedom() const override { return freedom_; }
    std::vector<Dyad> members() const override { return dyads_; }

    void add_loci(PlanarMotionDetails& details) const override { details.sliders = loci_; }

    std::optional<Dyad> dyad_at(const PivotPick& pick) const override {
        // A pick that belongs to the family stays where it is, also between the listed members.
        const DyadEnd other = opposite(pick.end);
        const Homogeneous<3> hint =
            pick.partner ? frame_.lift(other, *pick.partner) : Homogeneous<3>{0, 0, 1};
        const DyadRoot root =
            DyadEquations(poses_, frame_).complete(pick.end, frame_.lift(pick.end, pick.point), hint);
        const std::optional<Dyad> own = dyad_of(root, frame_, poses_, frame_.scale);
        if (own && dyad_error(*own, poses_, frame_.scale) < tolerance::table * frame_.scale) {
            return own;
        }
        return nearest([&](const Dyad& dyad) {
            const auto gap = [&](DyadEnd end, Vec2 point) {
                const std::optional<Vec2> pin = pivot(dyad, end);
                return pin ? distance(*pin, point) : infinity;
            };
            // The partner only tells apart the members that share the picked pivot.
            constexpr double partner_weight = 1e-3;
            const double partner_gap = pick.partner ? gap(opposite(pick.end), *pick.partner) : 0;
            return gap(pick.end, pick.point) +
                   (std::isfinite(partner_gap) ? partner_weight * partner_gap : 0);
        });
    }

    std::optional<Dyad> carried(const Dyad& earlier) const override {
        const DyadRoot root = frame_.root_of(earlier);
        return nearest([&](const Dyad& dyad) { return chord(frame_.root_of(dyad), root); });
    }

private:
    std::optional<Dyad> nearest(const auto& gap_to) const {
        std::optional<Dyad> best;
        double least = infinity;
        for (const Dyad& dyad : dyads_) {
            if (const double gap = gap_to(dyad); gap < least) {
                least = gap;
                best = dyad;
            }
        }
        return best;
    }

    std::vector<Dyad> dyads_;
    PivotFreedom freedom_;
    std::vector<Pose2> poses_;
    TaskFrame frame_;
    SliderLoci loci_;
};

} // namespace

std::unique_ptr<DyadSpace> listed_space(std::vector<Dyad> dyads, PivotFreedom freedom,
                                        std::vector<Pose2> poses, double size, const SliderLoci& loci) {
    return std::make_unique<ListedSpace>(std::move(dyads), freedom, std::move(poses), size, loci);
}

} // namespace lw
