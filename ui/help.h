#pragma once

class QWidget;

namespace lw {

void show_controls(QWidget& parent);
void show_about(QWidget& parent);

} // namespace lw
