#include "core/synthesis/motion/dyad_equations.h"
#include "core/synthesis/motion/spaces.h"

namespace lw {
namespace {

class ListedSpace final : public DyadSpace {
public:
    ListedSpace(std::vector<Dyad> dyads, PivotFreedom freedom, const TaskFrame& frame)
        : dyads_(std::move(dyads)), freedom_(freedom), frame_(frame) {}

    PivotFreedom freedom() const override { return freedom_; }
    std::vector<Dyad> members() const override { return dyads_; }

    std::optional<Dyad> dyad_at(const PivotPick& pick) const override {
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
    TaskFrame frame_;
};

} // namespace

std::unique_ptr<DyadSpace> listed_space(std::vector<Dyad> dyads, PivotFreedom freedom,
                                        std::span<const Pose2> poses, double size) {
    return std::make_unique<ListedSpace>(std::move(dyads), freedom, TaskFrame::of_origins(poses, size));
}

} // namespace lw
