#include "ui/canvas/scene_painter.h"

#include "core/views/scene.h"
#include "render/paint.h"

#include <QPainter>

namespace lw {

namespace {

void fit_image(QImage& image, const ScenePainter::Frame& frame) {
    if (image.size() != frame.size * frame.density) {
        image = QImage(frame.size * frame.density, QImage::Format_RGB32);
    }
    image.setDevicePixelRatio(frame.density);
}

} // namespace

void ScenePainter::paint_still() {
    fit_image(still_, frame_);
    QPainter painter(&still_);
    Drawing still = still_scene(*frame_.study, frame_.view);
    legend_ = take_legend(still);
    paint(painter, still, QRect({}, frame_.size));
}

void ScenePainter::paint_moving(QPainter& painter, double input) const {
    paint(painter, moving_scene(*frame_.study, frame_.view, input), QRect({}, frame_.size));
    paint(painter, legend_, QRect({}, frame_.size));
}

void ScenePainter::prepare(const Frame& frame, double input) {
    // Only the window's thread may decode pictures.
    if (is_running(preparing_) || frame.study->design.picture) {
        return;
    }
    frame_ = frame;
    whole_input_ = input;
    preparing_ = worker_.run([this, input] {
        paint_still();
        fit_image(whole_, frame_);
        QPainter painter(&whole_);
        painter.drawImage(0, 0, still_);
        paint_moving(painter, input);
    });
}

void ScenePainter::draw(QPainter& painter, const Frame& frame, double input) {
    if (preparing_.valid()) {
        preparing_.get();
    }
    if (frame != frame_) {
        frame_ = frame;
        whole_input_.reset();
        paint_still();
    }
    painter.drawImage(0, 0, whole_input_ == input ? whole_ : still_);
    if (whole_input_ != input) {
        paint_moving(painter, input);
    }
}

} // namespace lw
