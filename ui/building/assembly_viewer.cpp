#include "ui/building/assembly_viewer.h"

#include "render/paint.h"
#include "ui/style/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lw {

AssemblyViewer::AssemblyViewer(const Camera& camera) : camera_(camera) {
    setObjectName("assembly");
    setAccessibleName(tr("The assembly"));
    setToolTip(tr("Drag to orbit."));
    setMinimumSize(480, 400);
    setCursor(Qt::OpenHandCursor);
}

void AssemblyViewer::show_build(std::optional<Build> build) {
    build_ = std::move(build);
    fit();
}

void AssemblyViewer::set_input(double input) {
    look_.input = input;
    update();
}

void AssemblyViewer::set_explosion(double explosion) {
    look_.explosion = explosion;
    look_.has_names = explosion > 0.3;
    fit();
}

void AssemblyViewer::fit() {
    bounds_ = build_ ? assembly_bounds(*build_, look_, camera_, true) : Box{};
    update();
}

void AssemblyViewer::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), qt(current_palette().paper));
    if (!build_) {
        return;
    }
    const double side =
        build_->motion.mechanism.is_planar()
            ? std::min(0.35 * height(), 20.0 * static_cast<double>(build_->assembly.layers + 1))
            : 0;
    const Vec2 size{1.0 * width(), height() - side};
    Stage solid(
        {.viewport = Viewport::fitting(bounds_, size, 26), .palette = current_palette(), .camera = camera_});
    draw_assembly(solid, *build_, look_);
    paint(painter, solid.drawing(), {0, 0, size.x, size.y});
    if (side > 0) {
        Stage layers({.viewport = {{}, 1, {size.x, side}}, .palette = current_palette()});
        draw_layers(layers, *build_, look_.input, layers.viewport().window().widened(-4));
        paint(painter, layers.drawing(), {0, size.y, size.x, side});
    }
}

void AssemblyViewer::mousePressEvent(QMouseEvent* event) {
    last_ = event->position();
}

void AssemblyViewer::mouseMoveEvent(QMouseEvent* event) {
    constexpr double per_pixel = radians(0.4);
    const QPointF shift = event->position() - std::exchange(last_, event->position());
    camera_ = {camera_.yaw - per_pixel * shift.x(),
               std::clamp(camera_.pitch + per_pixel * shift.y(), -pi / 2, pi / 2)};
    fit();
}

} // namespace lw
