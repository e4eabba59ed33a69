<?php

namespace App\Cases;

use App\Entity\Author;
use Doctrine\ORM\EntityManagerInterface;
use Twig\Environment;

class TwigSlice
{
    public function run(EntityManagerInterface $em, Environment $twig)
    {
        $rows = $em->getRepository(Author::class)
            ->findAll();
        return $twig->render('TwigSlice.twig', ['rows' => $rows]);
    }
}
