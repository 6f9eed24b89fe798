#include "core/math/geometry/cubic_curve.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/spaces.h"

#include <utility>

namespace lw {
namespace {

/// Cuts a loop where it leaves for infinity, at the distance beyond which a pivot counts as a slider.
std::vector<Polyline> finite_parts(const ProjectiveLoop& loop, const TaskFrame& frame, DyadEnd end) {
    const auto is_near = [](const Homogeneous<3>& point) {
        return std::abs(point[2]) * tolerance::far_pivot > 1;
    };
    std::vector<Polyline> parts;
    bool open = false;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        if (open && (!is_near(loop[i]) || loop[i][2] * loop[i - 1][2] < 0)) {
            open = false;
        }
        if (is_near(loop[i])) {
            if (!std::exchange(open, true)) {
                parts.emplace_back();
            }
            parts.back().push_back(frame.point_at(end, loop[i]));
        }
    }
    if (parts.size() > 1 && open && is_near(loop.front())) {
        parts.back().insert(parts.back().end(), parts.front().begin() + 1, parts.front().end());
        parts.erase(parts.begin());
    } else if (parts.size() == 1 && parts.front().size() == loop.size()) {
        parts.front().back() = parts.front().front();
    }
    std::erase_if(parts, [](const Polyline& part) { return part.size() < 2; });
    return parts;
}

class CurveSpace final : public DyadSpace {
public:
    CurveSpace(std::vector<Pose2> poses, double size)
        : poses_(std::move(poses)), frame_(TaskFrame::of_origins(poses_, size)), equations_(poses_, frame_),
          curves_{traced(DyadEnd::Fixed), traced(DyadEnd::Moving)} {}

    PivotFreedom freedom() const override { return PivotFreedom::Curve; }

    std::vector<Dyad> members() const override {
        constexpr std::size_t most = 90;
        std::vector<DyadRoot> roots;
        // Both curves are walked, since a whole line of one can have a single partner on the other.
        for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
            for (const Polyline& part : curve(end)) {
                for (const Vec2 point : part) {
                    roots.push_back(completed(end, frame_.lift(end, point)));
                }
            }
        }
        std::vector<DyadRoot> kept = thinned(roots, 0.1);
        if (kept.size() > most) {
            kept = thinned(roots, 0.1 * static_cast<double>(kept.size()) / most);
        }
        kept.push_back(sliding_root(DyadEnd::Fixed));
        kept.push_back(sliding_root(DyadEnd::Moving));
        std::vector<Dyad> dyads;
        for (const DyadRoot& root : kept) {
            if (const std::optional<Dyad> dyad = exact_dyad(root)) {
                dyads.push_back(*dyad);
            }
        }
        return dyads;
    }

    std::optional<Dyad> dyad_at(const PivotPick& pick) const override {
        const std::optional<Vec2> foot = nearest_on(curve(pick.end), pick.point);
        if (!foot) {
            return std::nullopt;
        }
        // The polyline only approximates the curve, and a pick that is on the curve must stay where it is.
        constexpr double on_polyline = 2e-3;
        const Homogeneous<3> lifted = frame_.lift(pick.end, pick.point);
        const Homogeneous<3> near = frame_.lift(pick.end, *foot);
        return exact_dyad(
            completed(pick.end, onto_curve(pick.end, chord(lifted, near) < on_polyline ? lifted : near)));
    }

    std::optional<Dyad> carried(const Dyad& earlier) const override {
        for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
            if (!pivot(earlier, end)) {
                return exact_dyad(sliding_root(end));
            }
        }
        return exact_dyad(frame_.root_of(earlier));
    }

    void add_loci(PlanarMotionDetails& details) const override {
        details.curves = curves_;
        const auto pin_of = [&](DyadEnd pinned) -> std::optional<Vec2> {
            const std::optional<Dyad> dyad = exact_dyad(sliding_root(opposite(pinned)));
            return dyad ? pivot(*dyad, pinned) : std::nullopt;
        };
        details.sliders.slider_point = pin_of(DyadEnd::Moving);
        details.sliders.block_point = pin_of(DyadEnd::Fixed);
    }

private:
    const std::vector<Polyline>& curve(DyadEnd end) const {
        return end == DyadEnd::Fixed ? curves_.centre : curves_.circle;
    }

    std::vector<Polyline> traced(DyadEnd end) const {
        std::vector<Polyline> parts;
        for (const ProjectiveLoop& loop : trace_cubic(
                 [&](const Homogeneous<3>& point) { return equations_.burmester_cubic(end, point); })) {
            for (Polyline& part : finite_parts(loop, frame_, end)) {
                parts.push_back(std::move(part));
            }
        }
        return parts;
    }

    static std::vector<DyadRoot> thinned(const std::vector<DyadRoot>& roots, double spacing) {
        std::vector<DyadRoot> kept;
        for (const DyadRoot& root : roots) {
            // The cosine rules out most pairs without a square root.
            const auto is_close = [&](const DyadRoot& other) {
                return std::abs(dot(root.a, other.a)) > 1 - spacing * spacing / 2 &&
                       chord(root, other) < spacing;
            };
            // Newest first, since the neighbour along the curve usually settles it.
            if (std::none_of(kept.rbegin(), kept.rend(), is_close)) {
                kept.push_back(root);
            }
        }
        return kept;
    }

    /// Newton's method along the cubic's gradient in the plane.
    Homogeneous<3> onto_curve(DyadEnd end, const Homogeneous<3>& lifted) const {
        constexpr int steps = 5;
        const auto cubic = [&](Vec2 at) { return equations_.burmester_cubic(end, {at.x, at.y, 1}); };
        Vec2 point = Vec2{lifted[0], lifted[1]} / lifted[2];
        for (int step = 0; step < steps; ++step) {
            const double h = 1e-6 * (1 + norm(point));
            const Vec2 gradient = Vec2{cubic(point + Vec2{h, 0}) - cubic(point - Vec2{h, 0}),
                                       cubic(point + Vec2{0, h}) - cubic(point - Vec2{0, h})} /
                                  (2 * h);
            // At a node the gradient vanishes too, and the step would be noise.
            if (std::abs(cubic(point)) < 0.1 * (1 + norm(point)) * norm(gradient)) {
                point = point - cubic(point) * gradient / squared_norm(gradient);
            }
        }
        return normalised(Homogeneous<3>{point.x, point.y, 1});
    }

    DyadRoot completed(DyadEnd given, const Homogeneous<3>& point) const {
        return equations_.complete(given, point, {0, 0, 1});
    }

    /// The curve is circular, so at infinity its cubic is (x² + y²)·(p·x + q·y), with one real root.
    DyadRoot sliding_root(DyadEnd sliding) const {
        const Vec2 toward = unit({-equations_.burmester_cubic(sliding, {0, 1, 0}),
                                  equations_.burmester_cubic(sliding, {1, 0, 0})});
        return completed(sliding, {toward.x, toward.y, 0});
    }

    std::optional<Dyad> exact_dyad(const DyadRoot& near) const {
        const std::optional<DyadRoot> root = nearest_root<3>(equations_.forms(), near);
        return root ? dyad_of(*root, frame_, poses_, frame_.scale) : std::nullopt;
    }

    std::vector<Pose2> poses_;
    TaskFrame frame_;
    DyadEquations equations_;
    BurmesterCurves curves_;
};

} // namespace

std::unique_ptr<DyadSpace> curve_space(std::vector<Pose2> poses, double size) {
    return std::make_unique<CurveSpace>(std::move(poses), size);
}

} // namespace lw
