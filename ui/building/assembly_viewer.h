#pragma once

#include "core/study/build.h"
#include "core/views/assembly_view.h"

#include <QWidget>

#include <optional>

namespace lw {

/// An assembly in three dimensions, which a drag orbits, and under a planar one its layers from the side.
class AssemblyViewer : public QWidget {
    Q_OBJECT

public:
    explicit AssemblyViewer(const Camera& camera);

    const std::optional<Build>& build() const { return build_; }
    const Camera& camera() const { return camera_; }

    void show_build(std::optional<Build> build);
    void set_input(double input);
    void set_explosion(double explosion);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void fit();

    std::optional<Build> build_;
    AssemblyLook look_;
    Camera camera_;
    Box bounds_; ///< Throughout the motion, so that the view stands still while it plays.
    QPointF last_;
};

} // namespace lw
