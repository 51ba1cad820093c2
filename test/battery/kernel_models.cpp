#include "battery/battery.h"

namespace snughull::test {

std::vector<Model> models() {
  std::vector<Model> all = inexact_kernel_models();
  for (Model& model : exact_kernel_models()) all.push_back(std::move(model));
  return all;
}

}  // namespace snughull::test
