"""Smooths a PLY file by VTK's windowed sinc filter. Usage: sinc.py IN OUT"""
import sys

from vtkmodules.vtkFiltersCore import vtkWindowedSincPolyDataFilter
from vtkmodules.vtkIOPLY import vtkPLYReader, vtkPLYWriter

source = vtkPLYReader()
source.SetFileName(sys.argv[1])
sinc = vtkWindowedSincPolyDataFilter()
sinc.SetInputConnection(source.GetOutputPort())
sinc.NormalizeCoordinatesOn()
sinc.SetPassBand(0.01)
sinc.SetNumberOfIterations(40)
target = vtkPLYWriter()
target.SetInputConnection(sinc.GetOutputPort())
target.SetFileName(sys.argv[2])
target.Write()
