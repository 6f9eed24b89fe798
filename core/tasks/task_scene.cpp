#include "core/tasks/task_scene.h"

#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"

namespace lw {

Colour locus_colour(const Stage& stage, DyadEnd end) {
    return end == DyadEnd::Fixed ? stage.palette().fixed_locus : stage.palette().moving_locus;
}

void draw_pivot_mark(Stage& stage, DyadEnd end, Vec2 at, double radius) {
    const Style style = stage.solid(locus_colour(stage, end).faded(0.2), locus_colour(stage, end), 1.8);
    if (end == DyadEnd::Fixed) {
        stage.add(Circle{at, stage.px(radius)}, style);
    } else {
        stage.add(rounded_box({at, pi / 4}, stage.px(0.9 * radius) * Vec2{1, 1}, 0), style);
    }
    stage.reserve(at, radius);
}

void draw_badge(Stage& stage, Vec2 anchor, Vec2 preferred, std::size_t number, std::optional<bool> reached) {
    const Palette& palette = stage.palette();
    const std::string text = std::to_string(number);
    const double mark = reached ? 13 : 0;
    const Vec2 size{text_width(text, label_size) + mark + 11, 18};
    const Vec2 centre = stage.place_label(anchor, size, preferred, 16);
    const Colour colour = reached == false ? palette.bad : palette.pose;
    stage.add_leader(anchor, 5, centre, size, colour);
    stage.add(rounded_box({centre}, stage.px(0.5) * size, stage.px(8)),
              stage.solid(palette.paper, colour, 1.2));
    stage.add(Text{centre - Vec2{stage.px(mark / 2), 0}, text, stage.px(label_size), Align::Centre, 0, true},
              palette.ink);
    const auto at = [&](double x, double y) { return centre + stage.px(1) * Vec2{size.x / 2 - 10 + x, y}; };
    if (reached == true) {
        stage.add_line(std::array{at(-3.5, 0), at(-1, -3), at(4, 3.5)}, stage.pen(palette.good, 1.8));
    } else if (reached == false) {
        stage.add_line(at(-3, -3), at(3, 3), stage.pen(palette.bad, 1.8));
        stage.add_line(at(-3, 3), at(3, -3), stage.pen(palette.bad, 1.8));
    }
}

std::optional<bool> reaches_pose(const Stage& stage, const Solved& solved, std::size_t pose) {
    const Linkage* linkage = solved.linkage();
    if (linkage == nullptr || !solved.motion || !stage.overlays().branches) {
        return std::nullopt;
    }
    return solved.is_reached(linkage->verdict.visits[pose]);
}

void draw_frame(Stage& stage, const Projector& project, const Pose3& frame, bool on_sphere, Colour colour,
                double length, bool lettered) {
    const Vec2 origin = project(frame.position);
    const std::array axes{frame.rotation.x, frame.rotation.y, frame.rotation.z};
    for (std::size_t i = 0; i < (on_sphere ? 2 : 3); ++i) {
        const bool short_one = on_sphere && i == 1;
        const Vec2 tip = origin + stage.px(short_one ? length / 3 : length) * project.along(axes[i]);
        stage.add_line(origin, tip, stage.pen(colour, i == 0 && length > 20 ? 1.8 : 1));
        if (lettered && !short_one) {
            stage.add(Circle{tip, stage.px(on_sphere ? 4 : 6)},
                      stage.solid(stage.palette().paper, colour, 1));
            stage.reserve(tip, 6);
        }
        if (lettered && !on_sphere) {
            stage.add(Text{tip + Vec2{0, stage.px(0.7)}, std::string(1, "xyz"[i]), stage.px(9)},
                      stage.palette().ink);
        }
    }
}

void TaskScene::draw_task_sphere(Stage& stage, const Sphere& sphere) const {
    if (solved_.motion && solved_.motion->mechanism.space == Space::Spherical) {
        return;
    }
    if (stage.overlays().grid) {
        draw_sphere(stage, stage.project(), sphere);
    }
    stage.begin_layer("sphere's outline");
    stage.add(Circle{stage.project()(sphere.centre), sphere.radius},
              stage.pen(stage.palette().tint(stage.palette().moving_locus, 0.7), 1));
}

} // namespace lw
