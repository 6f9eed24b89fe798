#include "core/drawing/legend.h"
#include "core/drawing/outlines.h"
#include "core/families/general/mechanism_measures.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/task_scene.h"
#include "core/text/tr.h"

namespace lw {
namespace {

constexpr double dial_radius = 50; // pixels

struct Dial {
    Vec2 centre;
    double zero;
    std::string name;
    Colour colour;
    double FunctionPoint::*reading;
    double now;
    bool reversed;     ///< The link points away from the pointer.
    double origin = 0; ///< What it reads where the posture's input or output is zero.
};

void draw_dial(Stage& stage, const Dial& dial, const Prescription& wanted) {
    constexpr std::size_t most_ticks = 21;
    const Palette& palette = stage.palette();
    const auto at = [&](double reading, double radius) {
        return dial.centre + stage.px(radius) * direction(dial.zero + reading);
    };
    const auto ring = [&](Interval range, double radius) {
        constexpr int steps = 48;
        Polyline points;
        for (int i = 0; i <= steps; ++i) {
            points.push_back(at(range.low + std::min(range.length(), full_turn) * i / steps, radius));
        }
        return points;
    };
    Interval range;
    for (const FunctionPoint& point : wanted.curve.empty() ? wanted.points : wanted.curve) {
        range.include(point.*dial.reading);
    }
    stage.add_line(ring({0, full_turn}, dial_radius), stage.pen(palette.faint.faded(0.45), 1));
    stage.add_line(ring(range, dial_radius), stage.pen(palette.pose, 3));
    for (std::size_t i = 0; i < wanted.points.size() && wanted.points.size() <= most_ticks; ++i) {
        const double reading = wanted.points[i].*dial.reading;
        stage.add_line(at(reading, dial_radius), at(reading, dial_radius + 7), stage.pen(palette.pose, 1));
    }
    const double zero = -dial.origin;
    stage.add_line(at(zero, dial_radius - 5), at(zero, dial_radius + 9), stage.pen(palette.faint, 1));
    stage.add(Text{at(zero, dial_radius + 16), "0", stage.px(10)}, palette.faint);
    stage.reserve(at(zero, dial_radius + 16), 7);
    stage.add_line(at(dial.now, 5), at(dial.now, dial_radius - 8),
                   stage.pen(dial.reversed ? dial.colour : palette.ink, dial.reversed ? 3 : 1));
    stage.add(path_through(std::array{at(dial.now, dial_radius), at(dial.now + 0.11, dial_radius - 10),
                                      at(dial.now - 0.11, dial_radius - 10)},
                           true),
              stage.solid(palette.ink, palette.paper));
    stage.add_label(dial.centre,
                    dial.name + " " + format_angle(dial.now + dial.origin) +
                        (dial.reversed ? ", " + tr("link at +180°") : ""),
                    palette.ink, {0, -1}, dial_radius + 8);
}

/// For any planar mechanism: each pointer lies along its link.
void draw_dials_on_links(Stage& stage, const Motion& motion, const Posture& posture,
                         const Prescription& wanted) {
    const Mechanism shown = assembled_at(motion.mechanism, posture);
    const Dials origin = motion.mechanism.dials.value_or(Dials{});
    const std::size_t input = shown.driver.value_or(0);
    const std::size_t output = shown.output_joint().value_or(0);
    const double reading = motion.output_of(posture);
    stage.begin_layer("dials");
    draw_dial(stage,
              {flat(shown.joints[input].point), arm_angle(shown, input) - posture.input, tr("input"),
               stage.palette().input, &FunctionPoint::input, posture.input, false, origin.input},
              wanted);
    draw_dial(stage,
              {flat(shown.joints[output].point), arm_angle(shown, output) - reading, tr("output"),
               stage.palette().output, &FunctionPoint::output, reading, false, origin.output},
              wanted);
}

class FunctionScene final : public TaskScene {
public:
    using TaskScene::TaskScene;

    void draw_backdrop(Stage& /*stage*/, Legend& /*legend*/) const override {}
    Box bounds(const Projector& /*project*/) const override { return {}; }

    void draw_marks(Stage& stage, const Posture* posture) const override {
        const auto* details = solved().solution.find<FunctionDetails>();
        if (posture == nullptr || details == nullptr || !stage.overlays().dials) {
            return;
        }
        if (!solved().linkage()->relation) {
            if (solved().motion->mechanism.is_planar()) {
                draw_dials_on_links(stage, *solved().motion, *posture, details->wanted);
            }
            return;
        }
        const Generator& generator = *solved().linkage()->relation;
        const bool planar = generator.space == Space::Planar;
        // In the plane the dials are on the pivots. In space they would hide the links, so they stand to the
        // side, each as seen from the tip of its axis.
        const Box window = stage.viewport().window();
        const double inset = stage.px(dial_radius + 30);
        const Vec2 input = planar ? Vec2{} : Vec2{window.x.low + inset, window.y.high - inset};
        const Vec2 output = planar ? Vec2{generator.lengths.ground, 0} : window.high() - Vec2{inset, inset};
        stage.begin_layer("dials");
        draw_dial(stage,
                  {input, generator.input_zero, tr("input"), stage.palette().input, &FunctionPoint::input,
                   posture->input, planar && generator.lengths.input < 0},
                  details->wanted);
        draw_dial(stage,
                  {output, generator.output_zero, tr("output"), stage.palette().output,
                   &FunctionPoint::output, solved().motion->output_of(*posture),
                   planar && generator.lengths.output < 0},
                  details->wanted);
    }
};

} // namespace

std::unique_ptr<TaskScene> scene_of(const FunctionTask& /*task*/, const Solved& solved) {
    return std::make_unique<FunctionScene>(solved);
}

} // namespace lw
