"""What every generator's search is built from: the job, its judge, search loops and operators."""
