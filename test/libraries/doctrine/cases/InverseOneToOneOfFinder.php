<?php

namespace App\Cases;

use App\Entity\Sitter;
use Doctrine\ORM\EntityManagerInterface;

class InverseOneToOneOfFinder
{
    public function run(EntityManagerInterface $em)
    {
        return count($em->getRepository(Sitter::class)->findAll());
    }
}
