# For conda and Binder. A test keeps this list in step with pyproject.toml.
name: traglast
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - clarabel>=0.11
  - click>=8.2
  - contourpy>=1.2.1
  - ipykernel>=6.17.1
  - ipython>=7.34
  - ipywidgets>=7.7.1
  - jupyterlab>=4.2
  - latex2mathml>=3.77
  - matplotlib>=3.9
  - mistune>=3.0
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pillow>=10.3
  - plotly>=5.24.1
  - psutil>=5.9
  - pygments>=2.17
  - scikit-fem>=10.0
  - scipy>=1.13
  - shapely>=2.0.4
  - sympy>=1.13
  - pip
  - pip:
      - pythoncdt>=2.0.2
      - .
